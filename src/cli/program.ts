/** The commands and their options. A command's code is loaded only when it runs, so that help comes at once. */
import { Command } from 'commander';
import { RELEASE } from '../engine/results/release.ts';
import { limits } from '../pipeline/limits.ts';
import { addCalibrateCommand } from './calibrate-command.ts';
import { addClaimsCommand } from './claims-command.ts';
import { number, shard, wholeNumber, withBackend, withExamples, withOutput, withProgress } from './options.ts';
import { addPriceCommands } from './price-commands.ts';
import { addStudyCommands } from './study-commands.ts';

function addRunCommands(root: Command): void {
  const run = root
    .command('run')
    .description('run a scenario and print its estimates with their intervals')
    .argument('<file>', 'a scenario in JSON, or - for standard input');
  withExamples(withOutput(withProgress(withBackend(run))), [
    'supercube run basket.json',
    'supercube run basket.json --backend cpu --out result.xlsx',
    'supercube run basket.json --shard 2/8 --format json > shard-2.json',
  ])
    .option('--shard <i/n>', 'compute only this share of the replicates, counting from 1, for merge', shard)
    .action(async (file, options) => (await import('./commands/run.ts')).runCommand(file, options));

  const solve = root
    .command('solve')
    .description('find the value of one number of a scenario at which an output meets a target')
    .argument('<file>', 'a scenario in JSON, or - for standard input')
    .requiredOption('--field <field>', 'the number to move, such as problem.payoff.coupon')
    .requiredOption('--target <value>', 'what the output is to be', number)
    .option('--output <row>', 'the name of a row or of a Greek: the first row unless set');
  withExamples(withOutput(withProgress(withBackend(solve))), [
    'supercube solve note.json --field problem.payoff.coupon --target 100',
    "supercube solve call.json --field 'problem.model.assets[0].volatility' --target 9.85",
  ]).action(async (file, options) => (await import('./commands/solve.ts')).solveCommand(file, options));

  const losses = root
    .command('losses')
    .description("print one replicate's simulated losses by risk, with their total and weight, as CSV")
    .argument('<file>', 'a scenario of a risk problem in JSON, or - for standard input')
    .option('--method <n>', "which of the scenario's methods, counting from 1", wholeNumber(1), 1)
    .option('--samples <n>', "the scenario's largest size unless set", wholeNumber(1))
    .option('--replicate <n>', 'which replicate, counting from 0', wholeNumber(0, limits.replicates - 1), 0)
    .option('-o, --out <file>', 'write to this file instead of standard output');
  withExamples(withBackend(losses), ['supercube losses portfolio.json --samples 100000 --out losses.csv']).action(
    async (file, options) => (await import('./commands/losses.ts')).lossesCommand(file, options),
  );

  const merge = root
    .command('merge')
    .description('join the shards of a run into its result')
    .argument('<files...>', 'every shard, in any order');
  withExamples(withOutput(merge), ['supercube merge shard-*.json --format json']).action(async (files, options) =>
    (await import('./commands/merge.ts')).mergeCommand(files, options),
  );

  const presets = root
    .command('presets')
    .alias('preset')
    .description('list the ready-made scenarios, or print one')
    .argument('[name]', 'the preset to print');
  withExamples(withOutput(presets), ['supercube presets', 'supercube presets asian-basket > basket.json']).action(
    async (name, options) => (await import('./commands/presets.ts')).presetsCommand(name, options),
  );
}

function addToolCommands(root: Command): void {
  const schema = root
    .command('schema')
    .description("print the scenario's JSON Schema, for editors")
    .option('-o, --out <file>', 'write to this file instead of standard output');
  withExamples(schema, ['supercube schema --out scenario.schema.json']).action(async (options) =>
    (await import('./commands/schema.ts')).schemaCommand(options),
  );

  const serve = root
    .command('serve')
    .description('open the page in a browser, served to this machine only')
    .option('-p, --port <port>', '4680 if that is free, unless set; 0 takes any free port', wholeNumber(0, 65_535))
    .option('--no-open', 'only print the address');
  withExamples(serve, ['supercube serve', 'supercube serve --port 8080 --no-open']).action(async (options) =>
    (await import('./commands/serve.ts')).serveCommand(options),
  );
}

export function program(): Command {
  const root = new Command('supercube')
    .description('Monte Carlo and quasi-Monte Carlo pricing of basket options and dependent risks on WebGPU.')
    .version(RELEASE)
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  addRunCommands(root);
  addPriceCommands(root);
  addClaimsCommand(root);
  addCalibrateCommand(root);
  addStudyCommands(root);
  addToolCommands(root);
  return withExamples(root, [
    'supercube presets asian-basket | supercube run -',
    'supercube fit acme.csv bolt.csv --payoff worst-of --greeks --format json | supercube run -',
    'supercube serve',
  ]).addHelpText(
    'after',
    '\nResults go to standard output, and progress and remarks to standard error.\n' +
      'The exit code is 2 for bad input, 130 after Ctrl-C and 1 for any other failure.',
  );
}
