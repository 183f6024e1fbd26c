/** Float32's error against float64 on the same points, as a share of the floor that the intervals are held to. */
import { intervalOf } from '../src/estimators/interval.ts';
import { checkAndSetUp } from '../src/engine/planning/check.ts';
import { runReplicates } from '../src/engine/run.ts';
import { gbmOption, referenceCase } from '../test/support/cases.ts';
import { conclude, table } from './table.ts';

const single = (spot: number, volatility: number, payoff = {}): unknown =>
  gbmOption({ strikes: [0.8 * spot, spot, 1.3 * spot], ...payoff }, { assets: [{ spot, volatility }] });
const named = (name: string): unknown => referenceCase(name)?.problem;

const cases: [string, unknown, object, number][] = [
  ['call, spot 0.01', single(0.01, 0.2), {}, 2 ** 18],
  ['call, spot 1,000,000', single(1e6, 0.2), {}, 2 ** 18],
  ['call, 100 million samples', single(100, 0.2), {}, 1e8],
  ['call, preintegrated', single(100, 0.2), { preintegrate: true }, 16],
  ['call, importance', single(100, 0.2), { importance: true }, 2 ** 18],
  ['call, 30 years', single(100, 0.2, { maturity: 30 }), {}, 2 ** 18],
  ['call, 200% volatility', single(100, 2), {}, 2 ** 18],
  ['put, 200% volatility, 30 years', single(100, 2, { right: 'put', maturity: 30 }), {}, 2 ** 18],
  ['digital, preintegrated', single(100, 0.2, { type: 'digital' }), { preintegrate: true }, 16],
  ['Asian, 30 years of 360 dates', single(100, 0.2, { type: 'asian', maturity: 30, dates: 360 }), {}, 2 ** 13],
  ['Asian, 2,500 dates, no volatility', single(100, 0, { type: 'asian', dates: 2500 }), { path: 'walk' }, 64],
  ['asian-64, geometric control', named('asian-64'), { control: 'geometric' }, 2 ** 15],
  ['asian-64, preintegrated', named('asian-64'), { preintegrate: true }, 2 ** 15],
  ['basket, PCA', named('asian-basket-rho0.4'), {}, 2 ** 11],
  ['basket, preintegrated', named('asian-basket-rho0.4'), { preintegrate: true }, 2 ** 11],
  ['spread', named('spread-dempster-hong'), {}, 2 ** 18],
  ['variance gamma Asian', named('vg-asian-2-assets-clayton'), {}, 2 ** 16],
  ['variance gamma call', named('vg-quantlib-call'), {}, 2 ** 18],
  ['risk, Gumbel and Pareto', named('risk-gumbel-pareto'), {}, 2 ** 17],
  ['mortgage', named('mortgage-nonlinear'), {}, 2 ** 12],
];

const rows = [];
const failures = [];
let adapter = '';
for (const [name, problem, method, samples] of cases) {
  const checked = checkAndSetUp({ problem, methods: [method], samples, replicates: 1 });
  const [rounded, exact] = [
    await runReplicates(checked, [0], { backend: 'gpu' }),
    await runReplicates(checked, [0], { backend: 'cpu' }),
  ];
  adapter = rounded.result().adapter;
  const errors = rounded.rows.map(({ estimates }, at) => {
    const { estimate, floor } = intervalOf(estimates);
    const error = Math.abs(estimate - exact.rows[at].estimates[0].value);
    return { relative: error && error / Math.abs(estimate), share: error && error / floor };
  });
  const [relative, share] = [
    Math.max(...errors.map((one) => one.relative)),
    Math.max(...errors.map((one) => one.share)),
  ];
  rows.push([name, relative.toExponential(1), share.toFixed(2)]);
  if (!(share <= 1)) failures.push(name);
}
conclude(`${adapter}\n\n${table(['case', 'relative error', 'share of the floor'], rows)}`, failures);
