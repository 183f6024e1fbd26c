import { Command, InvalidArgumentError, Option } from 'commander';
import { exportFormats } from '../io/export/index.ts';

export function wholeNumber(lowest: number, highest = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= lowest && value <= highest) return value;
    const range = highest === Number.MAX_SAFE_INTEGER ? `from ${lowest}` : `from ${lowest} to ${highest}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

/** A finite number, or a percentage such as 4%. */
export function number(text: string): number {
  const value = /\d/.test(text) ? Number(text.replace(/%$/, 'e-2')) : NaN;
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number, such as 0.04 or 4%.');
  return value;
}

export function positiveNumber(text: string): number {
  if (number(text) > 0) return number(text);
  throw new InvalidArgumentError('It must be above 0.');
}

export function rate(text: string): number {
  if (Math.abs(number(text)) < 1) return number(text);
  throw new InvalidArgumentError('It must be below 100%: write 0.04 or 4% for four percent.');
}

export function listOf<Value>(parse: (text: string) => Value): (text: string) => Value[] {
  return (text) => text.split(',').map((entry) => parse(entry.trim()));
}

/** Names between commas. "none" says that there is no such column. */
export function columnList(text: string): string[] {
  return text === 'none' ? [] : listOf(String)(text);
}

export function level(text: string): number {
  if (number(text) > 0 && number(text) < 1) return number(text);
  throw new InvalidArgumentError('It must be between 0 and 1, such as 0.99 or 99%.');
}

/** Values by name. That of a value without a name is ''. */
export type Named<Value> = [name: string, value: Value][];

/** For an option that is repeated, as NAME=VALUE. */
export function named<Value>(parse: (text: string) => Value): (text: string, earlier?: Named<Value>) => Named<Value> {
  return (text, earlier = []) => {
    const at = text.lastIndexOf('=');
    return [...earlier, [text.slice(0, Math.max(at, 0)).trim(), parse(text.slice(at + 1).trim())]];
  };
}

export function shard(text: string): { index: number; count: number } {
  const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be like 2/8: the share, counting from 1, and the number of shares.');
}

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function withOutput(command: Command, fallback = 'table'): Command {
  return command
    .addOption(
      choice(
        '-f, --format <format>',
        `${fallback}, unless the extension of --out names another`,
        Object.keys(exportFormats),
      ),
    )
    .option('-o, --out <file>', 'write to this file instead of standard output');
}

/** What a file of text may leave ambiguous. */
export function withTextOptions(command: Command): Command {
  return command
    .addOption(choice('--date-order <order>', 'what 01/02/03 means', ['dmy', 'mdy', 'ymd']))
    .addOption(choice('--decimal <mark>', 'the decimal mark, for numbers such as 1,234', ['point', 'comma']))
    .option('--encoding <name>', 'for text that is not Unicode, such as shift_jis: detected unless set');
}

export function withBackend(command: Command): Command {
  const description = 'gpu is any WebGPU adapter, cpu is float64, auto takes an adapter if there is one';
  return command
    .addOption(choice('-b, --backend <backend>', description, ['auto', 'gpu', 'cpu']).default('auto'))
    .hook('preAction', () => {
      // Without this variable, as on a server, looking for a Vulkan driver prints an "error" that is none.
      process.env.XDG_RUNTIME_DIR ??= '/nonexistent';
    });
}

export function withProgress(command: Command): Command {
  return command.option('-q, --quiet', 'show no progress');
}

export function withExamples(command: Command, examples: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}
