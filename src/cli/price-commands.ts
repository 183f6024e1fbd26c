import type { Command } from 'commander';
import {
  copulaFamilies,
  defaultPortfolio,
  defaultProduct,
  fitModels,
  fitPayoffs,
  knockInMonitorings,
} from '../io/fit/product.ts';
import { dataKinds } from '../io/read/ambiguity.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import {
  choice,
  columnList,
  level,
  listOf,
  named,
  number,
  positiveNumber,
  wholeNumber,
  withExamples,
  withOutput,
  withTextOptions,
} from './options.ts';

const NEAREST = 'take the nearest valid matrix in place of one that is not positive semidefinite';

const OF_OPTIONS = ['right', 'strike'];
const OF_NOTES = ['fixingsPerYear', 'autocall', 'coupon', 'couponBarrier', 'memory', 'knockIn', 'monitoring'];
const OF_PRODUCTS = ['model', 'correlation', 'nearest', 'payoff', 'maturity', 'rate', 'greeks'];
const OF_POSITIONS = ['horizon', 'level'];

/** Refuses a term that the chosen scenario would ignore. */
function checkTerms(fit: Command): void {
  const refuse = (keys: string[], reason: string): void => {
    const stray = keys.find((key) => fit.getOptionValueSource(key) === 'cli');
    const flag = fit.options.find((option) => option.attributeName() === stray)?.long;
    if (flag) throw new ScenarioError(flag, reason);
  };
  const { payoff, amount, shares } = fit.opts();
  if (amount || shares)
    return refuse([...OF_PRODUCTS, ...OF_OPTIONS, ...OF_NOTES], 'does not apply with --amount or --shares');
  refuse(OF_POSITIONS, 'applies only with --amount or --shares');
  if (payoff === 'autocallable') refuse(OF_OPTIONS, 'does not apply with --payoff autocallable');
  else refuse(OF_NOTES, 'applies only with --payoff autocallable');
}

export function addPriceCommands(root: Command): void {
  const fit = root
    .command('fit')
    .description('fit models to files of prices or returns; with --format json, print a scenario for run')
    .argument('<files...>', 'delimited text or xlsx, or - for standard input');
  withExamples(withOutput(fit), [
    'supercube fit acme.csv bolt.xlsx',
    'supercube fit prices.csv --payoff worst-of --right put --rate 4% --greeks --out note.json',
    'supercube fit prices.csv --payoff autocallable --maturity 2 --coupon 2.5% --memory --out note.json',
    'supercube fit returns.csv --kind percent-returns --columns Mkt-RF,SMB --from 2015-01-01',
    'supercube fit prices.csv --model variance-gamma --copula t --format json',
    'supercube fit prices.csv --amount Acme=250000 --shares Bolt=-400 --horizon 10 --out risk.json',
  ])
    .optionsGroup('What to read (name a column by its header, or by its place from 1):')
    .option('--columns <list>', 'the columns that hold assets', listOf(String))
    .option('--assets <list>', 'the series to fit, by the names that they get', listOf(String))
    .addOption(choice('--kind <kind>', 'what the numbers are', dataKinds))
    .option('--from <date>', 'the first date to use, such as 2020-01-31')
    .option('--to <date>', 'the last date to use')
    .option('--date-column <list>', 'the column of dates, or none', columnList)
    .option('--time-column <column>', 'the column of times of day, or none', columnList)
    .option('--symbol-column <column>', "the column that names each row's asset, or none", columnList)
    .option('--newest-first', 'for a file without dates: its first row is the latest')
    .optionsGroup('Where a file is ambiguous:')
    .option('--periods-per-year <n>', 'prices a year: from the calendar of the dates, unless set', positiveNumber);
  withTextOptions(fit)
    .optionsGroup('The scenario:')
    .addOption(choice('--model <model>', 'the model', fitModels).default('gbm'))
    .addOption(choice('--copula <family>', 'for variance gamma and positions: the best fit unless set', copulaFamilies))
    .option('--correlation <file>', 'for gbm: a matrix to use in place of the fitted one')
    .option('--nearest', NEAREST)
    .addOption(choice('--payoff <payoff>', "on the assets' performance", fitPayoffs).default(defaultProduct.payoff))
    .addOption(choice('--right <right>', 'the right', ['call', 'put']).default(defaultProduct.right))
    .option('--strike <share>', "as a share of today's level, such as 90%", positiveNumber, defaultProduct.strike)
    .option('--maturity <years>', 'the maturity', positiveNumber, defaultProduct.maturity)
    .option('--rate <rate>', 'the risk-free rate, such as 0.04 or 4%', number, defaultProduct.rate)
    .option('--greeks', 'ask for the Greeks too')
    .optionsGroup("For an autocallable (levels are shares of today's prices):")
    .option(
      '--fixings-per-year <n>',
      'how often it may pay or be called',
      positiveNumber,
      defaultProduct.fixingsPerYear,
    )
    .option('--autocall <level>', 'it repays early at or above this', number, defaultProduct.autocall)
    .option('--coupon <share>', 'for each fixing, such as 2%', number, defaultProduct.coupon)
    .option('--coupon-barrier <level>', 'a coupon is paid at or above this', number, defaultProduct.couponBarrier)
    .option('--memory', 'a coupon brings those that were missed')
    .option('--knock-in <level>', 'capital is at risk once below this', number, defaultProduct.knockIn)
    .addOption(choice('--monitoring <when>', 'of the knock-in', knockInMonitorings).default(defaultProduct.monitoring))
    .optionsGroup('For the risk of positions, in place of an option (negative for short; repeat for each asset):')
    .option('--amount <asset=value>', "a position by today's value, such as Acme=250000", named(number))
    .option('--shares <asset=number>', 'a position by its number of shares, such as Bolt=-400', named(number))
    .option('--horizon <days>', 'in trading days', wholeNumber(1, 2520), defaultPortfolio.horizon)
    .option('--level <level>', 'of the value at risk and the expected shortfall', level, defaultPortfolio.level)
    .hook('preAction', checkTerms)
    .action(async (files, options) => (await import('./commands/fit.ts')).fitCommand(files, options));

  const correlation = root
    .command('correlation')
    .description('read and check a correlation matrix')
    .argument('<file>', 'a full or triangular matrix, with or without labels, or - for standard input')
    .option('--nearest', NEAREST);
  withExamples(withOutput(correlation), ['supercube correlation matrix.csv --nearest --format json']).action(
    async (file, options) => (await import('./commands/correlation.ts')).correlationCommand(file, options),
  );
}
