/** An option's evaluator with some inputs moved, or with derivatives beside its values. */
import { floatsOf, numberSlopes, type Numbers } from '../../../compiler/derive/number-slopes.ts';
import type { ShaderPart } from '../../../compiler/shader-part.ts';
import { mapInSteps, type Steps } from '../../../math/pace.ts';
import type { Derivative, EvaluatorOptions, Shift } from '../../../pipeline/problem.ts';
import type { Evaluator } from '../../../pipeline/stages.ts';
import type { Input } from '../../market/inputs.ts';
import type { Contract } from '../contract.ts';
import { expansionFor, optionEvaluator } from '../evaluator.ts';
import type { Spread } from '../spread.ts';
import { withMovedCorrelations } from '../watch.ts';
import { deriveCode, type Wanted } from './derive-code.ts';
import { estimatorOf, type Estimator } from './estimators.ts';
import { factorMap } from './factors.ts';
import { shiftedContract, type Quoted } from './inputs.ts';
import { likelihoodParts, pivotOf, scorePart, type Pivot } from './likelihood.ts';
import { reachOf, scaleOf } from './scales.ts';

/** The steps that the derivatives of set-up's numbers are taken with, as shares of an input's reach. */
const STEP = { first: 2e-5, second: 5e-4 };
/** Set-up's numbers include the controls' means, under this name. */
const MEANS = 'control means';

/** How a kernel gives some derivatives. `directions` has the input of each of its directions. */
function planOf(
  quoted: Quoted,
  { derivatives = [], loadings, control }: EvaluatorOptions,
): { wanted: Wanted[]; directions: number[]; pivot?: Pivot } {
  const { contract, inputs } = quoted;
  const estimatorFor = (derivative: Derivative): Estimator | undefined => estimatorOf(quoted, derivative, !!loadings);
  const [spot, dividend, volatility] = ['spot', 'dividend', 'volatility'].map((wanted) =>
    inputs.findIndex(({ kind }) => kind === wanted),
  );
  const splits =
    derivatives.flat().includes(volatility) &&
    [spot, volatility].every((input) => estimatorFor([input]) === 'likelihood');
  const pivot = splits && !inputs.some(({ point }) => point) ? pivotOf(contract) : undefined;
  const directions = [...new Set([...derivatives.flat(), ...(pivot ? [spot, dividend] : [])])];
  const directionsOf = (own: number[]): number[] => own.map((input) => directions.indexOf(input));
  const wanted = derivatives.map((derivative): Wanted => ({
    inputs: derivative.map((input) => inputs[input]),
    directions: directionsOf(derivative),
    estimator: estimatorFor(derivative)!,
    // A control's kink has no second derivative, and its mean knows nothing of a map of the factors.
    controlled: !!control && derivative.length === 1 && inputs[derivative[0]].kind !== 'correlation',
    pivoted: pivot && directionsOf([spot, dividend]),
  }));
  return { wanted, directions, pivot };
}

function smoothedParts({ payoff, times }: Contract, width: number): ShaderPart[] {
  return [...payoff.softened!(), { constants: { SOFTENED: true }, tables: { softWidth: times.map(() => width) } }];
}

export function* greeksEvaluator(quoted: Quoted, spread: Spread, options: EvaluatorOptions): Steps<Evaluator> {
  const { contract, inputs } = quoted;
  const { shift = [], loadings, control, smoothing } = options;
  const { wanted, directions, pivot } = planOf(quoted, options);
  const scored = wanted.some(({ estimator }) => estimator === 'likelihood');
  const expansion = expansionFor(contract, options);
  const mayMove = [...new Set([...directions, ...shift.map(([input]) => input)])];
  const centre = shiftedContract(quoted, shift);
  if (wanted.length > 0 && centre.model.prepareSlopes) yield* centre.model.prepareSlopes();

  const setUpAt = (further: Shift): Omit<Evaluator, 'shader'> & { parts: ShaderPart[] } => {
    const moves = [...shift, ...further];
    const shifted = further.length > 0 ? shiftedContract(quoted, moves, centre) : centre;
    const pairs = moves.flatMap(([input, by]) =>
      inputs[input].kind === 'correlation' ? [{ pair: inputs[input].assets, by }] : [],
    );
    const map = factorMap(quoted, mayMove, moves, shifted);
    const { shader, ...rest } = optionEvaluator(
      shifted,
      { ...options, loadings: loadings && map.apply(loadings) },
      expansion,
    );
    return {
      ...rest,
      parts: [
        ...shader().map((part) => withMovedCorrelations(part, pairs)),
        ...map.parts,
        ...(scored ? [scorePart(shifted, contract, map)] : []),
      ],
    };
  };
  const stepOf = (input: Input, order: number): number => {
    if (order === 2) return STEP.second * reachOf(quoted, input);
    // A control's mean bends as sharply as a price does.
    const scales = control
      ? contract.payoff.outputs.map((_, output) => 10 * scaleOf(quoted, spread, input, output))
      : [];
    return STEP.first * Math.min(reachOf(quoted, input), ...scales);
  };
  const slopesBy = (derivative: Derivative): Map<string, Float64Array> =>
    numberSlopes(
      derivative.map((input) => stepOf(inputs[input], derivative.length)),
      (moves): Numbers => {
        const { parts, controlMeans = [] } = setUpAt(moves.map((by, at) => [derivative[at], by]));
        return floatsOf(parts).set(MEANS, controlMeans);
      },
    );

  const { parts, controlMeans, guardedField } = setUpAt([]);
  if (wanted.length === 0) return { controlMeans, guardedField, shader: () => parts };
  const curved = wanted.filter((one) => one.directions.length === 2 && one.estimator === 'pathwise');
  const slopes = yield* mapInSteps(
    [...directions.map((_, direction) => [direction]), ...curved.map((one) => one.directions)],
    (own) => ({
      suffix: own.map((direction) => `'${direction}`).join(''),
      found: slopesBy(own.map((direction) => directions[direction])),
    }),
  );
  const numbers = slopes.flatMap(({ suffix, found }) =>
    [...found].filter(([name]) => name !== MEANS).map(([name, values]) => [name + suffix, values]),
  );
  // These slopes are kept even where they are 0, as at a rate or a correlation of 0. Otherwise a slider that passes
  // through 0 would need another kernel.
  const kept = ['discount', ...(scored ? ['scoreOffset'] : [])];
  numbers.unshift(
    ...kept.flatMap((name) => directions.map((_, direction) => [`${name}'${direction}`, new Float64Array(1)])),
  );
  const added: ShaderPart[] = [
    ...(scored ? likelihoodParts(quoted, pivot) : []),
    ...(smoothing ? smoothedParts(contract, smoothing) : []),
    {
      code: deriveCode(wanted),
      slopes: { period: contract.market.assets.length, numbers: Object.fromEntries(numbers) },
    },
  ];
  const meanSlopes = ({ controlled, directions: [direction] }: Wanted): number[] =>
    controlMeans!
      .slice(0, contract.payoff.withGreeks)
      .map((_, output) => (controlled ? (slopes[direction].found.get(MEANS)?.[output] ?? 0) : 0));
  return {
    controlMeans: controlMeans && [...controlMeans, ...wanted.flatMap(meanSlopes)],
    guardedField,
    shader: () => [...parts, ...added],
  };
}
