/** The numbers that Greeks differentiate by, and the contract when they move. */
import { cholesky, inverseFromFactor, pairsOf } from '../../../math/matrix.ts';
import { ScenarioError } from '../../../pipeline/errors.ts';
import type { Shift } from '../../../pipeline/problem.ts';
import type { Input, FieldPath } from '../../market/inputs.ts';
import { leadingFactor } from '../../models/model.ts';
import { setUpContract, type Contract, type ContractParameters } from '../contract.ts';
import type { Greek } from './field.ts';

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
/** A volatility with less room than this cannot be differenced. */
const LEAST_REACH = 1e-7;

export function quote(parameters: ContractParameters, contract: Contract, greeks: readonly Greek[]): Quoted {
  const { market, model } = contract;
  const size = market.assets.length;
  const withCorrelations = greeks.includes('correlation');
  const own = withCorrelations ? model.correlations?.() : undefined;
  const factor =
    model.driver.kind === 'brownian' ? leadingFactor(model.driver, size) : own && cholesky(own.matrix, size);
  const stuck = model.inputs.find(({ reach, point }) => point && reach! < LEAST_REACH);
  if (stuck && (greeks.includes('vega') || greeks.includes('theta'))) {
    const reason = `the total variance of asset ${stuck.assets[0] + 1} is flat beside the point ${stuck.point}`;
    throw new ScenarioError(
      'greeks',
      `vega and theta are not defined: ${reason}, so it cannot move both ways; make it rise a little`,
    );
  }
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

/** A copy of an object or a list, in which the number, or all the numbers, at a path are moved by `by`. */
function withMove(whole: unknown, [key, ...rest]: FieldPath, by: number): unknown {
  if (key === undefined) {
    if (Array.isArray(whole)) return whole.map((one) => withMove(one, [], by));
    return whole === null ? null : (whole as number) + by;
  }
  const part = withMove((whole as Record<string, unknown>)[key], rest, by);
  return Array.isArray(whole) ? whole.with(key as number, part) : { ...(whole as object), [key]: part };
}

/**
 * The correlation of Brownian factors moves them, and leaves the contract as it is; see factors.ts. With `near`, the
 * shift differs so little from that contract's that the first order is enough.
 */
export function shiftedContract({ parameters, contract, inputs }: Quoted, shift: Shift, near?: Contract): Contract {
  let [model, elapsed]: [unknown, number] = [parameters.model, 0];
  for (const [input, by] of shift) {
    const { kind, field, moved } = inputs[input];
    if (kind === 'time') elapsed += by;
    else if (field) model = withMove(model, field, by);
    else if (moved) model = moved(model as object, by);
  }
  if (model === parameters.model && elapsed === 0) return contract;
  return setUpContract(
    { ...parameters, model } as ContractParameters,
    { level: contract.level },
    {
      quoted: contract,
      near,
      elapsed,
    },
  );
}
