import { Option, type Command } from 'commander';
import {
  calibratedModels,
  exerciseStyles,
  rateKinds,
  rateUnits,
  strikeUnits,
  timeUnits,
} from '../calibration/choices.ts';
import { choice, positiveNumber, rate, withExamples, withOutput, withProgress, withTextOptions } from './options.ts';

export function addCalibrateCommand(root: Command): void {
  const calibrate = root
    .command('calibrate')
    .description(
      'fit a model to an option chain or a grid of volatilities; with --format json, print a scenario for run',
    )
    .argument('<files...>', 'the quotes of one underlying: delimited text, xlsx or JSON, or - for standard input')
    .addOption(choice('--model <model>', 'the model', calibratedModels).default('local-volatility'))
    .option('--rates <file>', 'a yield curve: from put-call parity unless set')
    .option('--all', 'list every moved and dropped quote');
  withExamples(withOutput(withProgress(calibrate)), [
    'supercube calibrate spx_quotedata.csv --rates treasury.csv',
    'supercube calibrate calls.csv puts.csv --spot 187.4 --date 2024-03-15 --model heston --out heston.json',
    'supercube calibrate grid.xlsx --spot 4468 --rates eiopa.csv --rates-column Euro --format json',
  ])
    .optionsGroup('What the files lack:')
    .option('--spot <price>', "the underlying's price", positiveNumber)
    .option('--date <date>', 'the valuation date, such as 2024-01-31')
    .addOption(
      new Option('--rate <rate>', 'one continuously compounded rate, such as 0.04 or 4%')
        .argParser(rate)
        .conflicts('rates'),
    )
    .option('--dividend <yield>', 'the dividend yield, where the quotes give no forwards', rate)
    .addOption(choice('--exercise <style>', 'from the symbol unless set', exerciseStyles))
    .option('--expiry <time>', 'for a file of one expiry that does not name it: a date, or a tenor such as 3M')
    .addOption(choice('--right <right>', 'for a file that does not say which its options are', ['call', 'put']))
    .optionsGroup('Where a file is ambiguous:')
    .option('--entry <name>', 'the surface, sheet or underlying to read')
    .addOption(choice('--strike-unit <unit>', "a grid's strikes: prices, or shares of the spot", strikeUnits))
    .addOption(choice('--expiry-unit <unit>', 'of expiries that are bare numbers', timeUnits))
    .option('--rates-column <column>', 'the curve to use, by its header or its place from 1')
    .addOption(
      choice('--rates-kind <kind>', 'par yields, zero rates by their compounding, or discount factors', rateKinds),
    )
    .addOption(choice('--rates-unit <unit>', 'whether 0.5 is half a percent', rateUnits))
    .addOption(choice('--tenor-unit <unit>', "of a curve's tenors that are bare numbers", timeUnits));
  withTextOptions(calibrate).action(async (files, options) =>
    (await import('./commands/calibrate.ts')).calibrateCommand(files, options),
  );
}
