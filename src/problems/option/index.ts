import { about } from '../../pipeline/fields.ts';
import { defineProblem, type Driver, type Output } from '../../pipeline/problem.ts';
import { models } from '../models/index.ts';
import { payoffs } from '../payoffs/index.ts';
import { grossValue, setUpContract, type Contract } from './contract.ts';
import { whyNoControl } from './controls.ts';
import { optionEvaluator, pricesShader } from './evaluator.ts';
import { greeksEvaluator } from './greeks/evaluator.ts';
import { greeksField, type Greek } from './greeks/field.ts';
import { greeksOf } from './greeks/index.ts';
import { quote } from './greeks/inputs.ts';
import { guideOf, isLognormal, moneynessGuide } from './lognormal.ts';
import { hasRarePaths, largestVariance, lastStratumOf, optionNotes, rarePathSkewness } from './notes.ts';
import { whyNoPreintegration } from './preintegration.ts';
import { spreadOf, type Spread } from './spread.ts';

function driverOf(contract: Contract): Driver {
  const { model, payoff } = contract;
  const { times, driver } = model;
  if (driver.kind !== 'brownian') return driver;
  return {
    ...driver,
    times,
    ...(isLognormal(contract) && {
      guide: (output) => moneynessGuide(contract, output),
      waysIn:
        payoff.waysIn && ((output) => payoff.waysIn!(output).map((way) => way.map((form) => guideOf(contract, form)))),
    }),
    guidesMiss: !payoff.shape && !payoff.continuous,
    needsDrift: hasRarePaths(contract),
    whyNoDrift: payoff.exercise ? undefined : 'this payoff has no strike to aim a drift at',
  };
}

function outputsOf(contract: Contract, { relative }: Spread, greeks: readonly Greek[]): Output[] {
  const { payoff } = contract;
  const variance = largestVariance(contract);
  // An exponential turns the rounding of a large exponent into a relative error.
  const size = (payoff.magnitude?.() ?? grossValue(contract)) * Math.max(1, variance / 4);
  // Rounding the prices moves the chance of a jump by their relative error over their relative deviation.
  const steepness = (output: number): number =>
    payoff.magnitude && !payoff.continuous ? Math.max(1, 0.2 / relative(output)) : 1;
  return payoff.outputs.map((name, output) => ({
    name,
    magnitude: size * steepness(output),
    jumpsAt: variance === 0 || payoff.settled ? undefined : payoff.continuous ? 1 : 0,
    settled: payoff.settled || variance === 0,
    skewness: (samples, settings) => rarePathSkewness(contract, samples, settings),
    lastStratum: (samples, settings) => lastStratumOf(contract, samples, settings),
    notes: (samples, settings) => optionNotes(contract, greeks, samples, settings),
  }));
}

/** An option on one or more assets: the discounted mean of a payoff under a risk-neutral model. */
export const option = defineProblem({
  type: 'option',
  title: 'Option',
  description: 'The price of an option on a basket of assets.',
  parameters: {
    model: models.schema.meta(about('Model', { description: 'How the prices move.' })),
    payoff: payoffs.schema.meta(about('Payoff', { description: 'What is paid, at the last fixing.' })),
    greeks: greeksField,
  },
  setUp({ greeks = [], ...parameters }) {
    const contract = setUpContract(parameters);
    const spread = spreadOf(contract);
    const quoted = greeks.length > 0 ? quote(parameters, contract, greeks.includes('correlation')) : undefined;
    return {
      driver: driverOf(contract),
      outputs: outputsOf(contract, spread, greeks),
      sensitivities: quoted && greeksOf(quoted, greeks, spread, driverOf),
      whyNoControl: (control) => whyNoControl(contract, control),
      whyNoPreintegration: (loadings) => whyNoPreintegration(contract, loadings),
      evaluator: (options) => (quoted ? greeksEvaluator(quoted, spread, options) : optionEvaluator(contract, options)),
      prices: { assets: contract.market.assets.length, shader: () => pricesShader(contract) },
    };
  },
});
