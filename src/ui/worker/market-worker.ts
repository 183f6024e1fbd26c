import { Ambiguity, type Question } from '../../io/read/ambiguity.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { models } from '../../problems/models/index.ts';
import { fitSurfaceOf } from '../../problems/models/surface-fit.ts';
import { parseWith } from '../../scenario/parse.ts';
import { serve } from '../kit/serve.ts';
import { readHolidays, readPoints, readSurface, type PasteOptions } from './pastes.ts';
import { readLines, readOutcomes } from './risk-pastes.ts';

/** Why a paste was not read. An error would lose the question on its way to the page. */
export interface Refusal {
  refusal: string;
  question?: Question<keyof PasteOptions>;
}

export interface FitRequest {
  /** With the one asset whose surface is fitted. */
  model: unknown;
  valuationDate?: string;
}

export interface SmileFit {
  /** Fitted less quoted, in the shape of the table. */
  moves: (number | null)[][];
  /** For each expiry, the fit's strikes and volatilities from its first quote to its last. */
  smiles: [number, number][][];
}

const SMILE_STEPS = 60;

function refusing<Input, Output>(read: (input: Input) => Output): (input: Input) => Promise<Awaited<Output> | Refusal> {
  return async (input): Promise<Awaited<Output> | Refusal> => {
    try {
      return await read(input);
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      return { refusal: error.message, question: error instanceof Ambiguity ? error.question : undefined };
    }
  };
}

function fit({ model: given, valuationDate }: FitRequest): SmileFit {
  const model = parseWith(models.schema, given);
  if (model.type !== 'local-volatility') throw new Error('Only local volatility has a surface.');
  const { moves, volatilityAt } = fitSurfaceOf({ model, valuationDate }, 0);
  const { strikes, volatilities } = model.assets[0].surface;
  const smiles = volatilities.map((quotes, row) => {
    const [low, high] = [strikes[quotes.findIndex(Boolean)], strikes[quotes.findLastIndex(Boolean)]];
    return Array.from({ length: low ? SMILE_STEPS + 1 : 0 }, (_, step) => low + ((high - low) * step) / SMILE_STEPS)
      .map((strike): [number, number] => [strike, volatilityAt(row, strike)])
      .filter(([, volatility]) => Number.isFinite(volatility));
  });
  return { moves, smiles };
}

const tasks = {
  fit,
  points: refusing(readPoints),
  surface: refusing(readSurface),
  holidays: refusing(readHolidays),
  lines: refusing(readLines),
  outcomes: refusing(readOutcomes),
};

export type MarketTasks = typeof tasks;

serve(tasks);
