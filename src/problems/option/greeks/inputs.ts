/** The numbers that Greeks differentiate by, and the contract when they move. */
import { cholesky, inverseFromFactor, pairsOf } from '../../../math/matrix.ts';
import { ScenarioError } from '../../../pipeline/errors.ts';
import type { Shift } from '../../../pipeline/problem.ts';
import type { Input } from '../../market/market.ts';
import { setUpContract, type Contract, type ContractParameters } from '../contract.ts';

/** A contract as it is quoted, with its inputs. A `Shift` names them by their places here. */
export interface Quoted {
  parameters: ContractParameters;
  contract: Contract;
  inputs: Input[];
  /** The inverse of the assets' correlation, where they have one that is far enough from singular. */
  inverse?: Float64Array;
}

/** Past this on the diagonal of its inverse, rounding decides whether a correlation matrix is valid. */
const LARGEST_INVERSE = 1e7;

export function quote(parameters: ContractParameters, contract: Contract, withCorrelations: boolean): Quoted {
  const { market, model } = contract;
  const size = market.assets.length;
  const own = withCorrelations ? model.correlations?.() : undefined;
  const factor = model.lognormal?.motion.factor ?? (own && cholesky(own.matrix, size));
  let inverse = factor && inverseFromFactor(factor, size);
  if (!inverse?.every((entry) => Math.abs(entry) < LARGEST_INVERSE)) inverse = undefined;
  const inputs: Input[] = [...market.inputs, ...model.inputs, { kind: 'time', assets: [], value: 0 }];
  if (!withCorrelations || size === 1) return { parameters, contract, inputs, inverse };
  if (!inverse) {
    const reason = factor
      ? 'the correlation matrix is singular, so an entry cannot move both ways; move it a little from singular'
      : 'this model has no correlation; give it one Gaussian or t copula for all its moves';
    throw new ScenarioError('greeks', `"correlation" is not defined: ${reason}, or leave that Greek out`);
  }
  const pairs = own?.inputs ?? pairsOf(size).map((assets): Input => ({ kind: 'correlation', assets, value: 0 }));
  return { parameters, contract, inputs: [...inputs, ...pairs], inverse };
}

/** A copy of an object or a list, with the number at the end of a way into it moved. */
function withMove(whole: unknown, [key, ...rest]: (string | number)[], by: number): unknown {
  if (key === undefined) return (whole as number) + by;
  const part = withMove((whole as Record<string, unknown>)[key], rest, by);
  return Array.isArray(whole) ? whole.with(key as number, part) : { ...(whole as object), [key]: part };
}

/** The correlation of lognormal prices moves their factors, and leaves the contract as it is; see factors.ts. */
export function shiftedContract({ parameters, contract, inputs }: Quoted, shift: Shift): Contract {
  let [model, elapsed]: [unknown, number] = [parameters.model, 0];
  for (const [input, by] of shift) {
    const { kind, field, moved } = inputs[input];
    if (kind === 'time') elapsed += by;
    else if (field) model = withMove(model, field, by);
    else if (moved) model = moved(model as object, by);
  }
  if (model === parameters.model && elapsed === 0) return contract;
  return setUpContract({ ...parameters, model } as ContractParameters, { quoted: contract.market, elapsed });
}
