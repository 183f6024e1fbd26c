/** The Greeks that an option asks for. docs/greeks.md sets their estimators out. */
import { atPrecision, entriesOf } from '../../../compiler/shader-part.ts';
import { pairsOf, sum } from '../../../math/matrix.ts';
import type { Driver, Sensitivities } from '../../../pipeline/problem.ts';
import type { Contract } from '../contract.ts';
import type { Spread } from '../spread.ts';
import { estimatorOf } from './estimators.ts';
import { greekNames, GREEKS, type Greek } from './field.ts';
import { shiftedContract, type Quoted } from './inputs.ts';
import { reachOf, scaleOf } from './scales.ts';

/** What one kernel may have: derivatives, the numbers that they keep along a path, and results. WGSL allows 2,048 numbers. */
const MOST = { derivatives: 96, state: 960, results: 512 };
/** The moments that preintegration usually keeps. */
const MOMENTS = 12;

function rowsOf({ contract, inputs }: Quoted, greek: Greek): Sensitivities['rows'] {
  const { assets } = contract.market;
  const row = (own: number[], ofAssets: number[]): Sensitivities['rows'][number] => {
    const names = assets.length > 1 ? ofAssets.map((asset) => assets[asset].name || asset + 1) : [];
    return { name: [greek, names.join(', '), inputs[own[0]].point].filter(Boolean).join(' '), inputs: own };
  };
  const own = inputs.flatMap(({ kind }, input) => (kind === GREEKS[greek] ? [input] : []));
  if (greek === 'cross-gamma')
    return pairsOf(own.length).map((pair) =>
      row(
        pair.map((asset) => own[asset]),
        pair,
      ),
    );
  return own.map((input) => row(greek === 'gamma' ? [input, input] : [input], inputs[input].assets));
}

function capacityOf({ payoff }: Contract, preintegrated: boolean): number {
  const carried = entriesOf(atPrecision(payoff.shader(), 'float32'), 'carried');
  const { outputs, withGreeks = outputs.length } = payoff;
  // What is kept for the outputs without Greeks has no derivatives.
  const unmoved = (outputs.length - withGreeks) / 2;
  const state = preintegrated ? MOMENTS : 4 + Math.max(sum(carried.map(([, length]) => length)) - unmoved, 0);
  return Math.max(
    2,
    Math.floor(Math.min(MOST.derivatives, MOST.state / state, (MOST.results / 2 - outputs.length) / withGreeks)),
  );
}

export function greeksOf(
  quoted: Quoted,
  greeks: readonly Greek[],
  spread: Spread,
  driverOf: (contract: Contract) => Driver,
): Sensitivities {
  const { contract, inputs } = quoted;
  return {
    outputs: contract.payoff.withGreeks ?? contract.payoff.outputs.length,
    rows: greekNames.filter((greek) => greeks.includes(greek)).flatMap((greek) => rowsOf(quoted, greek)),
    inKernel: (derivative, preintegrated) =>
      (estimatorOf(quoted, derivative, preintegrated) ?? 'smoothed') !== 'smoothed',
    smoothed: (derivative) => estimatorOf(quoted, derivative, false) === 'smoothed',
    widestSmoothing:
      Math.max(...contract.model.typicalVolatilities) * Math.sqrt(contract.maturity / contract.schedule.length) || 1,
    capacity: (preintegrated) => capacityOf(contract, preintegrated),
    scaleOf: (input, output) => scaleOf(quoted, spread, inputs[input], output),
    reachOf: (input) => reachOf(quoted, inputs[input]),
    driverAt(shift) {
      const shifted = shiftedContract(quoted, shift);
      return driverOf(contract.model.driver.kind === 'brownian' ? contract : shifted);
    },
  };
}
