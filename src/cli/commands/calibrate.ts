import type { CalibratedModel, MarketOptions } from '../../calibration/choices.ts';
import { calibrate } from '../../calibration/index.ts';
import { readMarket } from '../../calibration/market/index.ts';
import type { Market } from '../../calibration/quotes.ts';
import { reportOf, type Report } from '../../calibration/tables.ts';
import { counted } from '../../io/counted.ts';
import { jsonText, type Table } from '../../io/export/index.ts';
import { Ambiguity } from '../../io/read/ambiguity.ts';
import { TABLE_BYTES } from '../../io/read/source.ts';
import { readSource } from '../files.ts';
import { openOutput, say, type OutputOptions } from '../output.ts';
import { progressDisplay } from '../progress.ts';
import { underFlag, withAnswers } from '../question.ts';

interface Options extends OutputOptions, MarketOptions {
  model: CalibratedModel;
  rates?: string;
  all?: boolean;
  quiet?: boolean;
}

/** How much of the long lists a terminal gets. */
const SHOWN = { moves: 20, strikes: 8 };

async function readFiles(files: string[], options: Options): Promise<Market> {
  const sources = [];
  for (const file of files) sources.push(await readSource(file, TABLE_BYTES));
  const rates = options.rates === undefined ? undefined : await readSource(options.rates, TABLE_BYTES);
  try {
    return await readMarket(sources, rates, options);
  } catch (error) {
    if (error instanceof Ambiguity) throw withAnswers(error, error.question);
    throw underFlag(error, ['date', 'expiry', 'encoding']);
  }
}

function shortened({ moved, dropped, ...rest }: Report): Report {
  const more = moved.rows.length - SHOWN.moves;
  const fewStrikes = (list: string): string => {
    const strikes = list.split(', ');
    return strikes.length > SHOWN.strikes ? `${strikes.length} from ${strikes[0]} to ${strikes.at(-1)}` : list;
  };
  return {
    ...rest,
    moved: {
      ...moved,
      rows: moved.rows.slice(0, SHOWN.moves),
      notes: more > 0 ? [`And ${counted(more)} more; see --all.`] : [],
    },
    dropped: { ...dropped, rows: dropped.rows.map((row) => row.with(-1, fewStrikes(String(row.at(-1))))) },
  };
}

function tablesOf({ summary, expiries, parameters, moved, reasons, dropped }: Report, notes: string[]): Table[] {
  const tables = [{ ...expiries, notes: [summary, ...notes] }, parameters, moved, reasons, dropped];
  return tables.filter(({ rows }) => rows.length > 0);
}

export async function calibrateCommand(files: string[], options: Options): Promise<void> {
  const output = await openOutput(options);
  const market = await readFiles(files, options);
  const progress = progressDisplay(options.quiet);
  const calibration = await calibrate(market, options.model, progress.show).finally(progress.clear);
  const report = reportOf(calibration);
  if (output.format !== 'json') {
    const isShort = output.format === 'table' && !options.all;
    await output.print(undefined, tablesOf(isShort ? shortened(report) : report, calibration.notes));
    return say('Add --format json to get a scenario that `run` accepts.');
  }
  say(report.summary);
  for (const note of calibration.notes) say(`note: ${note}`);
  for (const [count, why] of report.reasons.rows) say(`dropped ${counted(Number(count), 'quote')}: ${why}`);
  await output.write(jsonText(calibration.scenario));
}
