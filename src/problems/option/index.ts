import { memoized } from '../../math/recent.ts';
import { about } from '../../pipeline/fields.ts';
import { defineProblem, type Driver, type Output, type Problem } from '../../pipeline/problem.ts';
import { valuationDateField } from '../market/fields.ts';
import { models } from '../models/index.ts';
import { coarserPart, levelsOf, stepsAt } from '../models/time-grid.ts';
import { payoffs } from '../payoffs/index.ts';
import { grossValue, setUpContract, type Contract, type ContractParameters } from './contract.ts';
import { whyNoControl } from './controls.ts';
import { optionEvaluator, pricesShader } from './evaluator.ts';
import { exerciseOf } from './exercise/index.ts';
import { greeksEvaluator } from './greeks/evaluator.ts';
import { greeksField, type Greek } from './greeks/field.ts';
import { greeksOf } from './greeks/index.ts';
import { quote } from './greeks/inputs.ts';
import { guideOf, isGuided, isLognormal, moneynessGuide } from './lognormal.ts';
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
    ...(isGuided(contract) && {
      guide: (output) => moneynessGuide(contract, output),
      waysIn:
        payoff.waysIn && ((output) => payoff.waysIn!(output).map((way) => way.map((form) => guideOf(contract, form)))),
    }),
    guidesAreRough: !isLognormal(contract),
    guidesMiss: (!payoff.shape && !payoff.continuous) || !isLognormal(contract),
    needsDrift: hasRarePaths(contract),
    whyNoDrift: payoff.exercise ? undefined : 'this payoff has no strike to aim a drift at',
  };
}

function outputsOf(contract: Contract, { relative }: Spread, greeks: readonly Greek[]): Output[] {
  const { model, payoff, times } = contract;
  const variance = largestVariance(contract);
  const gross = grossValue(contract);
  // An exponential turns the rounding of a large exponent into a relative error.
  const sizeOf = (output: number): number => (payoff.magnitude?.(output) ?? gross) * Math.max(1, variance / 4);
  // Rounding the prices moves the chance of a jump by their relative error over their relative deviation.
  const steepness = (output: number): number =>
    payoff.magnitude && !payoff.continuous ? Math.max(1, 0.2 / relative(output)) : 1;
  const isSettled = (output: number): boolean =>
    variance === 0 || times.at(-1) === 0 || (Array.isArray(payoff.settled) ? payoff.settled[output] : !!payoff.settled);
  return payoff.outputs.map((name, output) => ({
    name,
    magnitude: sizeOf(output) * steepness(output),
    jumpsAt: isSettled(output) ? undefined : payoff.continuous ? 1 : 0,
    leap: model.leap && !isSettled(output) ? model.leap * sizeOf(output) : undefined,
    settled: isSettled(output),
    skewness: (samples, settings) => rarePathSkewness(contract, samples, settings),
    lastStratum: (samples, settings) => lastStratumOf(contract, samples, settings),
    notes: (samples, settings) => optionNotes(contract, greeks, samples, settings),
  }));
}

/** The option with its model's steps at a level. */
function optionAt(parameters: ContractParameters, level: number, checksOnly?: boolean): Problem {
  const { greeks = [] } = parameters;
  const contractAt = memoized((own) => setUpContract(parameters, { level: own, checksOnly }));
  const quotedAt = memoized((own) => quote(parameters, contractAt(own), greeks));
  const contract = contractAt(level);
  const { grid, driver } = contract.model;
  const spread = spreadOf(contract);
  return {
    driver: driverOf(contract),
    outputs: outputsOf(contract, spread, greeks),
    sensitivities: greeks.length > 0 ? greeksOf(quotedAt(level), greeks, spread, driverOf) : undefined,
    timeSteps: grid && {
      ...levelsOf(grid, driver.kind === 'brownian' ? driver.scales.length : 2 * contract.market.assets.length),
      level,
      byHand: grid.byHand,
      stepsAt: (own) => stepsAt(grid, own),
      at: (own) => optionAt(parameters, own),
    },
    whyNoControl: (control) => whyNoControl(contract, control),
    whyNoPreintegration: (loadings) => whyNoPreintegration(contract, loadings),
    *evaluator(options) {
      const own = level - (options.coarser ?? 0);
      const stepping = driver.kind === 'brownian' ? own : level;
      const { shader, ...rest } =
        greeks.length > 0
          ? yield* greeksEvaluator(quotedAt(stepping), spread, options)
          : optionEvaluator(contractAt(stepping), options);
      return { ...rest, shader: () => [...shader(), ...(grid ? [coarserPart(grid, level, own)] : [])] };
    },
    exercise: contract.payoff.earlyExercise && exerciseOf(contract, () => pricesShader(contract)),
    skippedWork: checksOnly ? contract.model.skippedWork : undefined,
    prices: { assets: contract.market.assets.length, shader: () => pricesShader(contract) },
  };
}

/** An option on one or more assets: the discounted mean of a payoff under a risk-neutral model. */
export const option = defineProblem({
  type: 'option',
  title: 'Option',
  description: 'The price of an option on a basket of assets.',
  parameters: {
    valuationDate: valuationDateField,
    model: models.schema.meta(about('Model', { description: 'How the prices move.' })),
    payoff: payoffs.schema.meta(about('Payoff', { description: 'What is paid, and when.' })),
    greeks: greeksField,
  },
  setUp: (parameters, purpose) => optionAt(parameters, 0, purpose === 'check'),
});
