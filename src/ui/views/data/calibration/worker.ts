import type { CalibratedModel, MarketOptions } from '../../../../calibration/choices.ts';
import { calibrate, type Calibration } from '../../../../calibration/index.ts';
import { readMarket } from '../../../../calibration/market/index.ts';
import { recognize } from '../../../../calibration/read/recognize.ts';
import { reportOf, type Report as Tables } from '../../../../calibration/tables.ts';
import type { Question } from '../../../../io/read/ambiguity.ts';
import type { Source } from '../../../../io/read/source.ts';
import { ScenarioError } from '../../../../pipeline/errors.ts';
import { serve, type TaskContext } from '../../../kit/serve.ts';

export interface Request {
  quotes: Source[];
  rates?: Source;
  model: CalibratedModel;
  options: MarketOptions;
}

export type Report = Tables & { calibration: Calibration };

export interface Fault {
  field: string;
  reason: string;
  question?: Question<keyof MarketOptions>;
}

/** Reading takes about this share of the time. */
const READING = 0.1;

const tasks = {
  recognize,

  async calibrate(
    { quotes, rates, model, options }: Request,
    { report }: TaskContext<number>,
  ): Promise<{ report?: Report; fault?: Fault }> {
    try {
      const market = await readMarket(quotes, rates, options);
      report(READING);
      const calibration = await calibrate(market, model, (fraction) => report(READING + (1 - READING) * fraction));
      return { report: { calibration, ...reportOf(calibration) } };
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      const { field, reason, question } = error as Fault;
      return { fault: { field, reason, question } };
    }
  },
};

export type CalibrationTasks = typeof tasks;
serve(tasks);
