import { jsonText } from '../../io/export/index.ts';
import { fitHistory, fitScenario, type Fit } from '../../io/fit/index.ts';
import { marketRiskScenario } from '../../io/fit/market-risk.ts';
import type { ModelChoice, Portfolio, Position, Product } from '../../io/fit/product.ts';
import { fitTables, historySummary } from '../../io/fit/tables.ts';
import type { JoinOptions } from '../../io/prices/history.ts';
import { readPrices, type History } from '../../io/prices/index.ts';
import { LIKE_CLAIMS } from '../../io/prices/reading.ts';
import type { Question } from '../../io/read/ambiguity.ts';
import { TABLE_BYTES } from '../../io/read/source.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { readSource } from '../files.ts';
import type { Named } from '../options.ts';
import { openOutput, say, type OutputOptions } from '../output.ts';
import { withAnswers } from '../question.ts';
import { validCorrelation } from './correlation.ts';

interface Options
  extends OutputOptions, JoinOptions, Product, Omit<ModelChoice, 'correlation'>, Omit<Portfolio, 'positions'> {
  amount?: Named<number>;
  shares?: Named<number>;
  correlation?: string;
  nearest?: boolean;
}

/** The options that a message about a file speaks of in words. */
const REMEDIES: [RegExp, string][] = [
  [/columns or the assets/, '--columns or --assets'],
  [/other columns/, '--columns, --kind, --from and --to'],
  [/window/, '--from and --to'],
  [/a loss of everything/, '--kind'],
];

/** Ends a fault of a file with the option that settles it. */
function withOption(error: unknown): unknown {
  if (!(error instanceof ScenarioError)) return error;
  const { field, reason, question } = error as ScenarioError & { question?: Question };
  if (['from', 'to', 'assets', 'encoding', 'amount', 'shares'].includes(field))
    return new ScenarioError(`--${field}`, reason);
  if (reason.startsWith(LIKE_CLAIMS)) {
    const advised = `${reason}. Fit a list of claims with \`supercube claims\``;
    return question
      ? withAnswers(new ScenarioError(field, advised), question)
      : new ScenarioError(field, `${advised}.`);
  }
  if (!question) {
    const options = REMEDIES.find(([words]) => words.test(reason))?.[1];
    return options ? new ScenarioError(field, `${reason}. See ${options}.`) : error;
  }
  return withAnswers(error, question);
}

async function fitFiles(files: string[], options: JoinOptions): Promise<Fit> {
  const sources = [];
  for (const file of files) sources.push(await readSource(file, TABLE_BYTES));
  try {
    return fitHistory(await readPrices(sources, options));
  } catch (error) {
    const { recognize } = await import('../../calibration/read/recognize.ts');
    for (const source of sources) {
      if ((await recognize(source)) === 'quotes')
        throw new ScenarioError(
          source.name,
          'looks like an option chain or a grid of volatilities, not a price history. Give it to `calibrate`.',
        );
    }
    throw withOption(error);
  }
}

/** Where the output has no room for it, what was read and left out goes to standard error. */
function sayReading(history: History, withAssets: boolean): void {
  const assets = history.assets.map(({ name, column }) => (column === name ? name : `${name} (${column})`));
  if (withAssets) say(`Read ${assets.join(', ')}: ${historySummary(history)}.`);
  for (const note of history.notes) say(`note: ${note}`);
  for (const { source, what, why } of history.dropped) say(`left out: ${source}, ${what}: ${why}`);
}

/** With one asset, a position needs no name. */
function riskScenario(fit: Fit, options: Options): Scenario {
  const names = fit.history.assets.map(({ name }) => name);
  const positions = (['amount', 'shares'] as const).flatMap((unit) =>
    (options[unit] ?? []).map(([asset, size]): Position => {
      if (asset || names.length === 1) return { asset: asset || names[0], size, unit };
      throw new ScenarioError(`--${unit}`, `name the asset, as in ${names[0]}=${size}`);
    }),
  );
  const unheld = names.filter((name) => !positions.some(({ asset }) => asset === name));
  try {
    const scenario = marketRiskScenario(fit, { ...options, positions });
    if (unheld.length > 0) say(`left out: ${unheld.join(', ')}: no position`);
    return scenario;
  } catch (error) {
    throw withOption(error);
  }
}

export async function fitCommand(files: string[], options: Options): Promise<void> {
  const { model, copula, correlation: correlationFile, nearest } = options;
  const hasPositions = !!(options.amount ?? options.shares);
  if (copula && model === 'gbm' && !hasPositions)
    throw new ScenarioError('--copula', 'applies only with --model variance-gamma, --amount or --shares');
  if (correlationFile && model !== 'gbm') throw new ScenarioError('--correlation', 'applies only with --model gbm');
  const output = await openOutput(options);
  const fit = await fitFiles(files, options);
  const { history } = fit;
  const names = history.assets.map(({ name }) => name);
  const correlation = correlationFile ? (await validCorrelation(correlationFile, nearest, names)).matrix : undefined;
  const risk = hasPositions ? riskScenario(fit, options) : undefined;
  if (output.format !== 'json') {
    if (output.format === 'csv') sayReading(history, false);
    await output.print(undefined, fitTables(fit));
    return say('Add --format json to get a scenario that `run` accepts.');
  }
  sayReading(history, true);
  if (risk) return output.write(jsonText(risk));
  const scenario = fitScenario(fit, { model, copula, correlation }, options);
  if (options.rate === 0) say('note: The rate and the dividends are 0. Prices say nothing of them; see --rate.');
  await output.write(jsonText(scenario));
}
