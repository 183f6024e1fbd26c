/** What drives a problem of copula samples: its source, and the pilots that tune tail sampling. */
import type { Settings } from '../pipeline/method.ts';
import type { CopulaDriver, Output, Pilot } from '../pipeline/problem.ts';
import { isFirstAxisEven } from '../points/evenness.ts';
import { copulaSource } from './source.ts';
import { chanceBelow, leadsOf, type LeadKind } from './tail-lead.ts';
import { meanOutcomes, pilotWarnings, type Outcome } from './tail-pilot.ts';
import { leadOf, tailSource, type CopulaPath, type TailTuning } from './tail-source.ts';
import { allocate, attainableSpread, cutAt, DEEPEST_OCTAVE, ladder, smoothed, type TailStrata } from './tail-strata.ts';

type Choice = Pick<TailTuning, 'led' | 'kind'>;

/** The samples in each stratum of the pilot that finds how rare the events are, and of the one that allocates. */
const IN_STRATUM = { scout: 128, pilot: 512 };
/** With few strata, each gets more. */
const FEWEST_PILOT_SAMPLES = 16_384;

/** The thresholds go this many halvings past the rarest event, so that little is left in the last stratum. */
const OCTAVES_PAST = 16;

const LEADS: Record<LeadKind, string> = {
  largest: 'the largest coordinate',
  direction: "a shift of the copula's correlated variables towards large values",
  any: 'a coordinate picked at random',
};

export interface DriverOptions extends CopulaPath {
  /** What the copulas are called in a note, where there are several. */
  titles?: Record<string, string>;
  /** What a pilot shows of the outputs, where they are not all means. */
  outcomesOf?(pilot: Awaited<ReturnType<Pilot>>): Outcome[];
}

function samplingNote({ copulas, steps, titles }: DriverOptions, { led, kind }: Choice, { sampler }: Settings): string {
  const where = `${titles ? ` of ${titles[led]}` : ''}${steps > 1 ? ' in one step of each path' : ''}`;
  const rest =
    sampler === 'frailty' && copulas[led].samplers.includes(sampler) ? 'through the frailty' : 'conditionally';
  return `Tail sampling acts on ${LEADS[kind]}${where}, and draws the rest ${rest}`;
}

function choicesOf({ copulas }: CopulaPath, { lhsd }: Settings): Choice[] {
  return Object.entries(copulas).flatMap(([led, copula]) => leadsOf(copula, !!lhsd).map((kind) => ({ led, kind })));
}

async function tune(
  options: DriverOptions,
  settings: Settings,
  samples: number,
  pilot: Pilot,
  outputs: Output[],
): ReturnType<CopulaDriver['tune']> {
  const { thresholds } = settings;
  const choices = choicesOf(options, settings);
  const ownStrata = (choice: Choice): TailStrata | undefined =>
    thresholds && cutAt(thresholds.map((threshold) => chanceBelow(leadOf(options, choice), threshold)));
  if (settings.allocation === 'proportional' && !settings.importance) {
    const { edges } = ownStrata(choices[0]) ?? ladder(DEEPEST_OCTAVE);
    const tuning: TailTuning = { ...choices[0], strata: { edges, shares: edges } };
    return { tuning, notes: [`${samplingNote(options, choices[0], settings)}.`] };
  }

  let spent = 0;
  const survey = async (choice: Choice, strata: TailStrata, least: number, inStratum: number): Promise<Outcome[]> => {
    const count = strata.edges.length - 1;
    const size = count * Math.max(inStratum, Math.ceil(least / count));
    const found = await pilot(size, { ...choice, strata, pilot: true } satisfies TailTuning);
    spent += size;
    return options.outcomesOf?.(found) ?? meanOutcomes(outputs, found);
  };
  const scouted = thresholds ? [] : await survey(choices[0], ladder(DEEPEST_OCTAVE), 0, IN_STRATUM.scout);
  const rarest = Math.min(1, ...scouted.map(({ chance }) => chance));
  const even = isFirstAxisEven(settings);
  const trials = [];
  for (const choice of choices) {
    const strata = ownStrata(choice) ?? ladder(Math.min(OCTAVES_PAST - Math.log2(rarest), DEEPEST_OCTAVE));
    const outcomes = await survey(choice, strata, FEWEST_PILOT_SAMPLES, IN_STRATUM.pilot);
    const values = outcomes.map((outcome) => outcome.values);
    trials.push({ choice, strata, outcomes, values, spread: attainableSpread(strata, values, even) });
  }
  const [{ choice, strata, outcomes, values }] = trials.sort((a, b) => a.spread - b.spread);
  const allocated = allocate(strata, values, even, samples);
  const tuned = thresholds ? 'the allocation comes' : 'thresholds and allocation come';
  return {
    tuning: { ...choice, strata: settings.lhsd ? smoothed(allocated) : allocated } satisfies TailTuning,
    notes: [
      `${samplingNote(options, choice, settings)}; ${tuned} from ${spent} pilot samples.`,
      ...pilotWarnings(outcomes, allocated, samples),
    ],
  };
}

export function copulaDriver(options: DriverOptions): CopulaDriver {
  const { copulas, steps } = options;
  return {
    kind: 'copula',
    samplers: [...new Set(Object.values(copulas).flatMap(({ samplers }) => samplers))],
    tune: (...given) => tune(options, ...given),
    source(settings, samples, tuning) {
      if (!settings.importance && !settings.stratify) return copulaSource(copulas, settings, steps);
      // Before tuning, the engine only asks for the source's shape.
      const untuned = (): TailTuning => ({ ...choicesOf(options, settings)[0], strata: ladder(DEEPEST_OCTAVE) });
      return tailSource(options, settings, samples, (tuning as TailTuning | undefined) ?? untuned());
    },
  };
}
