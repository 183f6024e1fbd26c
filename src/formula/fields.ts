import * as z from 'zod';
import { about } from '../pipeline/fields.ts';
import { formulaLimits } from './limits.ts';

export function formulaField(description: string, initial: string): z.ZodString {
  return z.string().max(formulaLimits.characters).meta(about('Formula', { description, initial }));
}

export const NAME = String.raw`[\p{L}_][\p{L}\d_]*`;
export const isName = new RegExp(`^${NAME}$`, 'u');

export const parametersField = z
  .record(z.string(), z.number().min(-formulaLimits.number).max(formulaLimits.number))
  .superRefine((parameters, context) => {
    const names = Object.keys(parameters);
    if (names.length > formulaLimits.parameters) {
      context.addIssue(`has ${names.length} entries; the limit is ${formulaLimits.parameters}`);
    }
    for (const name of names.filter((name) => !isName.test(name))) {
      const message = 'a name is a letter followed by letters, digits or underscores';
      context.addIssue({ code: 'custom', path: [name.slice(0, 100)], message });
    }
  })
  .default({})
  .meta(about('Parameters', { description: 'Named numbers that the formula may use.' }));

/** Reads `x3` as `x[3]`. */
export function withIndex(name: string, index: number | undefined): [string, number | undefined] {
  const match = index === undefined ? /^(\D+)(\d+)$/.exec(name) : null;
  return match ? [match[1], Number(match[2])] : [name, index];
}
