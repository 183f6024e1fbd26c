/** The jumps of a formula payoff: where they are, which of them today has decided, and a version without them. */
import { evaluator } from '../../compiler/evaluate.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import type { Program } from '../../formula/program.ts';
import {
  DECISIONS,
  OF_MARKET,
  OF_SPREAD,
  smoothnessOf,
  Trait,
  type Leaf,
  type Smoothness,
} from '../../formula/smoothness.ts';
import { formulaShader, type Version } from '../../formula/wgsl.ts';
import { scheduleTable, type PathInput, type Terms } from './formula-vocabulary.ts';

/** A checked formula on its market. */
export interface PathFormula {
  terms: Terms;
  inputs: PathInput[];
  program: Program;
}

/** The move of one log price by which the size of a condition is measured. */
const NUDGE = 0.01;

export function versionOf({ terms, inputs, program }: PathFormula, version?: Version): ShaderPart[] {
  return [
    formulaShader(
      program,
      inputs.map(({ wgsl }) => wgsl),
      version,
    ),
    {
      files: ['problems/payoffs/formula'],
      vectors: { formulaUnits: terms.units, formulaHeadStart: terms.headStarts },
      tables: { formulaTime: terms.times, formulaCarry: terms.carries, formulaSchedule: scheduleTable(terms) },
    },
  ];
}

export function pathSmoothness({ terms, inputs, program }: PathFormula): Smoothness {
  const ofInput = (input: number): number => {
    const { name } = inputs[input];
    if (name === '(carry)') return OF_MARKET | Trait.rate;
    if (name === 'date' || name === 'time' || name.startsWith('(')) return 0;
    return name === 'basket' && terms.units.some((units) => units < 0) ? OF_SPREAD : OF_MARKET;
  };
  const traitsOf = (leaf: Leaf): number => {
    if (leaf.kind === 'input') return ofInput(leaf.input);
    if (leaf.origin === 'name rate') return OF_MARKET | Trait.rate;
    const [, today] = /^today (\d+)$/.exec(leaf.origin) ?? [];
    return leaf.origin.startsWith('name spot ') || (today && ofInput(Number(today))) ? OF_MARKET | Trait.spot : 0;
  };
  return smoothnessOf(program, traitsOf, terms.times[0] === 0);
}

/**
 * Runs a formula on paths that stay where they start: at the spots, times exp(`growths[asset][path]`). Gives the mean
 * of `recorded` at each of some registers, by path. With `todayOnly` the paths end after their first date.
 */
function record(
  formula: PathFormula,
  recorded: Map<number, string>,
  growths: number[][],
  todayOnly: boolean,
): Float64Array[] {
  const { assets, times } = formula.terms;
  const registers = [...recorded.keys()];
  const replace: Version['replace'] = ({ register }, plain) =>
    recorded.has(register)
      ? `keep(${registers.indexOf(register)}u, ${recorded.get(register) || plain}, ${plain})`
      : plain;
  const still: ShaderPart = {
    code: `var<private> fault: bool;
      fn keep(at: u32, kept: f32, value: f32) -> f32 {
        if (abs(kept) < 1e30) { totals[at] += kept; counts[at] += 1.0; }
        return value;
      }`,
    constants: { ASSETS: assets.length, RECORDS: registers.length, TO_THE_END: !todayOnly },
    integers: { stepCount: todayOnly ? 1 : times.length },
    vectors: { spot: assets.map(({ spot }) => spot) },
    carried: { price: assets.length, growth: assets.length, totals: registers.length, counts: registers.length },
  };
  const body = `
    for (var asset = 0u; asset < ASSETS; asset++) {
      growth[asset] = given[asset];
      price[asset] = spot(asset) * exp(given[asset]);
    }
    for (var step = 0u; step < stepCount; step++) { formulaStep(step); }
    if (TO_THE_END) { found[0] = formulaValue(0u); }
    for (var at = 0u; at < RECORDS; at++) { found[at] = totals[at] / max(counts[at], 1.0); }`;
  return evaluator([...versionOf(formula, { replace }), still], body, registers.length)(...growths);
}

/**
 * Where today is a fixing, its decisions are those of `quoted`, the formula on the market as it is quoted. So no Greek
 * smooths them or steps across them. `replace` puts them into a version that has the `part`.
 */
export function todaysDecisions(
  quoted: PathFormula,
  { jumps }: Smoothness,
): Required<Pick<Version, 'replace'>> & { part: ShaderPart } {
  const { terms, program } = quoted;
  const registers = program.step
    .filter(
      (one) =>
        terms.times[0] === 0 && jumps.has(one.register) && one.kind === 'operation' && DECISIONS.includes(one.name),
    )
    .map(({ register }) => register);
  if (registers.length === 0) return { replace: (_, plain) => plain, part: {} };
  const values = record(
    quoted,
    new Map(registers.map((register) => [register, ''])),
    terms.assets.map(() => [0]),
    true,
  );
  return {
    replace: ({ register }, plain, inStep) =>
      inStep && registers.includes(register)
        ? `formulaDecided(${plain}, formulaToday(${registers.indexOf(register)}u), step)`
        : plain,
    part: { vectors: { formulaToday: values.map(([value]) => value) } },
  };
}

/** The conditions on gliding values, each with the WGSL of the gap between its two sides. */
function gapsOf({ jumps }: Smoothness): (readonly [register: number, gap: string])[] {
  return [...jumps.values()]
    .filter(({ operation, gliding }) => gliding && ['less', 'atMost', 'sign'].includes(operation.name))
    .map(
      ({ operation: { register, operands } }) =>
        [register, operands.map((operand) => `r${operand}`).join(' - ')] as const,
    );
}

/** For a formula on one asset, the log price at which each condition turns, or NaN where there is not just one. */
export function jumpLevels(formula: PathFormula, smoothness: Smoothness): number[] {
  const gaps = gapsOf(smoothness);
  // Log prices from about -2 to 2, closest together near the spot.
  const growths = Array.from({ length: 101 }, (_, at) => 2 * ((at - 49.5) / 50) ** 3);
  return (gaps.length > 0 ? record(formula, new Map(gaps), [growths], false) : []).map((means) => {
    const isPositive = (at: number): boolean => means[at] > 0;
    const [at, ...others] = [...growths.keys()].filter((at) => at > 0 && isPositive(at) !== isPositive(at - 1));
    return others.length > 0
      ? NaN
      : growths[at] - (means[at] * (growths[at] - growths[at - 1])) / (means[at] - means[at - 1]);
  });
}

/** For each such condition, how far its two sides part when one log price moves by 1. */
function conditionSizes(formula: PathFormula, smoothness: Smoothness): Map<number, number> {
  const gaps = gapsOf(smoothness);
  if (gaps.length === 0) return new Map();
  const { assets } = formula.terms;
  const growths = assets.map((_, asset) => [
    0,
    ...assets.flatMap((_, moved) => (moved === asset ? [NUDGE, -NUDGE] : [0, 0])),
  ]);
  return new Map(
    record(formula, new Map(gaps), growths, false).map((means, at) => {
      const size = Math.max(...means.map((mean) => Math.abs(mean - means[0]))) / NUDGE;
      return [gaps[at][0], size || Math.abs(means[0]) || 1];
    }),
  );
}

/** The parts of `Payoff.softened`. Any widths give right Greeks; good ones give them with less variance. */
export function softVersion(formula: PathFormula, smoothness: Smoothness): ShaderPart[] {
  const sizes = conditionSizes(formula, smoothness);
  const sized = [...sizes.keys()];
  const today = todaysDecisions(formula, smoothness);
  const replace: Version['replace'] = (instruction, plain, inStep) => {
    const { operation } = smoothness.jumps.get(instruction.register) ?? {};
    if (!operation) return plain;
    const { name, register, operands } = operation;
    const width = sizes.has(register)
      ? `softSize(${sized.indexOf(register)}u) * softWidth(${inStep ? 'step' : 'dateCount - 1u'})`
      : '0.0';
    const soft = `soft${name[0].toUpperCase()}${name.slice(1)}(${operands.map((operand) => `r${operand}`).join(', ')}, ${width})`;
    return today.replace(instruction, soft, inStep);
  };
  // The plain version brings the operations, and the numbers as the market moves them.
  const [{ code, carried }] = versionOf(formula, { name: 'softFormula', replace });
  return [
    {
      files: ['formula/soft', 'problems/payoffs/formula-soft'],
      code,
      carried,
      vectors: { softSize: [...sizes.values()] },
    },
  ];
}
