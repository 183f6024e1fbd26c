import type { Copula } from '../../copulas/copula.ts';
import { copulaSource } from '../../copulas/source.ts';
import { leadsOf, tailSource, type Lead } from '../../copulas/tail-source.ts';
import {
  allocate,
  attainableSpread,
  DEEPEST_OCTAVE,
  ladder,
  STRATA,
  type TailStrata,
} from '../../copulas/tail-strata.ts';
import type { CopulaDriver } from '../../pipeline/problem.ts';
import { isFirstAxisEven } from '../../points/evenness.ts';
import type { Risk } from './evaluator.ts';
import type { Measure } from './measures.ts';
import { outcomesOf, warnings, type Outcome } from './pilot.ts';

interface Tuning {
  lead: Lead;
  strata: TailStrata;
  /** A pilot gives each sample its own slice, so that a sample's index tells its stratum. */
  pilot?: boolean;
}

const SCOUT_SAMPLES = 128 * STRATA;
const PILOT_SAMPLES = 512 * STRATA;

/** The thresholds go this many halvings past the rarest event, so that little is left in the last stratum. */
const OCTAVES_PAST = 16;

const leads: Record<Lead, string> = {
  largest: 'the largest coordinate',
  direction: "a shift of the copula's correlated variables towards large losses",
  any: 'a coordinate picked at random',
};

function describe(lead: Lead): string {
  return `Tail sampling acts on ${leads[lead]} and draws the rest conditionally, whichever sampler is set`;
}

export function riskDriver(copula: Copula, risks: Risk[], measures: Measure[]): CopulaDriver {
  return {
    kind: 'copula',
    samplers: copula.samplers,
    async tune(settings, samples, pilot) {
      const candidates = leadsOf(copula);
      const scout = ladder(DEEPEST_OCTAVE);
      if (settings.allocation === 'proportional' && !settings.importance) {
        const tuning: Tuning = { lead: candidates[0], strata: { edges: scout.edges, shares: scout.edges } };
        return { tuning, notes: [`${describe(tuning.lead)}.`] };
      }
      const survey = async (size: number, tuning: Tuning): Promise<Outcome[]> =>
        outcomesOf(measures, await pilot(size, { ...tuning, pilot: true }));
      const scouted = await survey(SCOUT_SAMPLES, { lead: candidates[0], strata: scout });
      const rarest = Math.min(...scouted.map(({ chance }) => chance));
      const strata = ladder(Math.min(Math.max(-Math.log2(rarest), 0) + OCTAVES_PAST, DEEPEST_OCTAVE));
      const even = isFirstAxisEven(settings);
      const trials = [];
      for (const lead of candidates) {
        const outcomes = await survey(PILOT_SAMPLES, { lead, strata });
        const values = outcomes.map((outcome) => outcome.values);
        trials.push({ lead, outcomes, values, spread: attainableSpread(values, even) });
      }
      const [{ lead, outcomes, values }] = trials.sort((a, b) => a.spread - b.spread);
      const allocated = allocate(strata, values, even, samples);
      const spent = SCOUT_SAMPLES + PILOT_SAMPLES * trials.length;
      return {
        tuning: { lead, strata: allocated } satisfies Tuning,
        notes: [
          `${describe(lead)}; thresholds and allocation come from ${spent} pilot samples.`,
          ...warnings(outcomes, allocated, samples),
        ],
      };
    },
    source(settings, samples, tuning) {
      if (!settings.importance && !settings.stratify) return copulaSource({ copula }, settings, 1);
      // Before tuning, the engine only asks for the source's shape.
      const { lead, strata, pilot } = (tuning as Tuning | undefined) ?? {
        lead: leadsOf(copula)[0],
        strata: ladder(DEEPEST_OCTAVE),
      };
      const stratified = settings.stratify ? Math.ceil(samples / (settings.strata ?? samples)) : 0;
      const direction = risks.map(({ at }) => at(2.5) - at(0));
      return tailSource(copula, strata, { lead, direction, samples, groupSize: pilot ? 1 : stratified });
    },
  };
}
