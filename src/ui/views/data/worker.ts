import type { Table } from '../../../io/export/index.ts';
import { fitHistory, fitScenario, type Fit } from '../../../io/fit/index.ts';
import { withFittedAssets } from '../../../io/fit/into-scenario.ts';
import { marketRiskScenario } from '../../../io/fit/market-risk.ts';
import type { CopulaFamily, ModelChoice, Portfolio, Product } from '../../../io/fit/product.ts';
import {
  assetTable,
  copulaTable,
  droppedTable,
  historySummary,
  returnCorrelationTable,
  varianceGammaTable,
} from '../../../io/fit/tables.ts';
import { readPrices, type History } from '../../../io/prices/index.ts';
import type { Preview } from '../../../io/prices/preview.ts';
import type { Question } from '../../../io/read/ambiguity.ts';
import { ScenarioError } from '../../../pipeline/errors.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import { serve } from '../../kit/serve.ts';
import type { Input } from './input.ts';

export interface Fitted {
  history: History;
  summary: string;
  assets: Table;
  dropped: Table;
  correlations: Table;
  varianceGamma: Table;
  /** Why variance gamma cannot be chosen, if it cannot. */
  varianceGammaRefusal?: string;
}

export interface Fault {
  field: string;
  reason: string;
  question?: Question;
}

export interface Copulas {
  table: Table;
  families: CopulaFamily[];
}

let latest: { key: number; fit: Promise<Fit>; previews: Preview[] } | undefined;

/** The page numbers its inputs, so that the files are read once for all tasks. */
function readingOf({ key, sources, ...options }: Input & { key: number }): NonNullable<typeof latest> {
  if (latest?.key === key) return latest;
  const previews: Preview[] = [];
  return (latest = { key, previews, fit: readPrices(sources, options, previews).then(fitHistory) });
}

/** A grid of volatilities may pass for a short price history, so small files are looked at even if they were read. */
const SMALL_BYTES = 2 ** 15;

/** The files that belong to a calibration, if any holds option quotes. */
async function misplacedOf({ sources }: Input, wereRead: boolean): Promise<string[] | undefined> {
  const doubted = sources.filter(({ content }) => !wereRead || content.length < SMALL_BYTES);
  const { recognize } = await import('../../../calibration/read/recognize.ts');
  const kinds = await Promise.all(doubted.map(recognize));
  return kinds.includes('quotes') ? doubted.filter((_, i) => kinds[i]).map(({ name }) => name) : undefined;
}

const tasks = {
  async read(
    input: Input & { key: number },
  ): Promise<{ previews: Preview[]; fitted?: Fitted; fault?: Fault; misplaced?: string[] }> {
    const reading = readingOf(input);
    const { previews } = reading;
    try {
      const fit = await reading.fit;
      const { history } = fit;
      const unfit = history.assets.find((_, i) => !fit.varianceGamma[i].parameters);
      const fitted = {
        history,
        summary: historySummary(history),
        assets: assetTable(fit),
        dropped: droppedTable(history),
        correlations: returnCorrelationTable(fit),
        varianceGamma: varianceGammaTable(fit),
        varianceGammaRefusal: unfit && `the tails of ${unfit.name} are too light`,
      };
      return { previews, fitted, misplaced: await misplacedOf(input, true) };
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      const { field, reason, question } = error as Fault;
      return { previews, fault: { field, reason, question }, misplaced: await misplacedOf(input, false) };
    }
  },

  async copulas(input: Input & { key: number }): Promise<Copulas | undefined> {
    const comparison = (await readingOf(input).fit).copulas();
    return comparison && { table: copulaTable(comparison), families: comparison.fitted.map(({ family }) => family) };
  },

  async scenario(request: {
    input: Input & { key: number };
    choice: ModelChoice;
    product: Product;
  }): Promise<Scenario> {
    return fitScenario(await readingOf(request.input).fit, request.choice, request.product);
  },

  async risk(request: { input: Input & { key: number }; portfolio: Portfolio }): Promise<Scenario> {
    return marketRiskScenario(await readingOf(request.input).fit, request.portfolio);
  },

  async send(request: { input: Input & { key: number }; scenario: Scenario; keepSpots: boolean }): Promise<Scenario> {
    return withFittedAssets(request.scenario, await readingOf(request.input).fit, request.keepSpots);
  },
};

export type DataTasks = typeof tasks;
serve(tasks);
