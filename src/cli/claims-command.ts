import { InvalidArgumentError, type Command } from 'commander';
import { countFamilies, sizeFamilies } from '../io/claims/choices.ts';
import { columnList, listOf, named, positiveNumber, withExamples, withOutput, withTextOptions } from './options.ts';

function oneOf(choices: readonly string[]): (text: string) => string {
  return (text) => {
    if (choices.includes(text)) return text;
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
  };
}

function amount(text: string): number {
  if (/\d/.test(text) && Number(text) >= 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be an amount from 0, such as 250000.');
}

export function addClaimsCommand(root: Command): void {
  const claims = root
    .command('claims')
    .description('fit counts and sizes to a file of insurance claims; with --format json, print a scenario for run')
    .argument('<file>', 'one row a claim, as delimited text or xlsx, or - for standard input')
    .option('--plots', 'add the points of the Q-Q and mean-excess plots to the tables');
  withExamples(withOutput(claims), [
    'supercube claims fire.csv',
    'supercube claims losses.txt --years 11 --threshold 10 --out year.json',
    'supercube claims book.xlsx --threshold Motor=50000 --size Motor=lognormal --plots --out fit.xlsx',
  ])
    .optionsGroup('The fit (for all lines, or repeated as LINE=VALUE):')
    .option('--threshold <amount>', 'sizes are fitted above it: the largest tenth unless set', named(amount))
    .option('--size <family>', `${sizeFamilies.join(', ')}: the best unless set`, named(oneOf(sizeFamilies)))
    .option('--count <family>', `${countFamilies.join(' or ')}: the better unless set`, named(oneOf(countFamilies)))
    .optionsGroup('The time that the claims cover:')
    .option('--years <n>', 'for a file without dates', positiveNumber)
    .option('--from <date>', 'the first day, such as 2020-01-01: from the dates unless set')
    .option('--to <date>', 'the last day')
    .optionsGroup('What to read (name a column by its header, or by its place from 1):')
    .option('--columns <list>', 'the columns of amounts, one for each line', listOf(String))
    .option('--date-column <column>', 'the column of dates or years, or none', columnList)
    .option('--line-column <column>', "the column that names each claim's line, or none", columnList);
  withTextOptions(claims).action(async (file, options) =>
    (await import('./commands/claims.ts')).claimsCommand(file, options),
  );
}
