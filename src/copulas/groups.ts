/**
 * Groups of risks, with a copula inside each. The copula `between` joins one variable of each group, the lead of
 * tail-lead.ts, and the group is drawn given that. A lead is uniform under any `between`, so each group keeps its copula.
 */
import * as z from 'zod';
import { definer } from '../pipeline/component.ts';
import { ScenarioError, within } from '../pipeline/errors.ts';
import { about, fields, nameField, quoted } from '../pipeline/fields.ts';
import { limits } from '../pipeline/limits.ts';
import type { Copula } from './copula.ts';
import { independence } from './independent.ts';
import { rotatableCopulas } from './rotation.ts';

/** Each group has code of its own in the kernel. */
const MOST_GROUPS = 12;

export interface Groups {
  dimension: number;
  /** Those that were listed, and then each risk that is in none. Risks count from 0. */
  members: { risks: number[]; copula: Copula }[];
  between: Copula;
}

const groupSchema = fields({
  name: nameField,
  risks: z
    .array(z.union([z.int().min(1), z.string().max(limits.nameLength)]))
    .min(1)
    .max(limits.assets)
    .meta(about('Risks', { description: 'The risks of the group, by name or by number from 1.' })),
  copula: rotatableCopulas.schema.meta(about('Copula', { description: 'How they depend on one another.' })),
});

/** The index of a risk that is given by its number or its name. */
function riskIndex(risk: number | string, names: string[], field: string): number {
  const index = typeof risk === 'number' ? risk - 1 : names.indexOf(risk);
  if (!(index in names)) throw new ScenarioError(field, `there is no risk ${quoted(risk)} among the ${names.length}`);
  if (names.lastIndexOf(risk as string) > index)
    throw new ScenarioError(field, `several risks are called ${quoted(risk)}; give its number`);
  return index;
}

/** The context is the names of the risks. */
export const groups = definer<Groups, string[]>()({
  type: 'groups',
  title: 'Groups',
  description: 'A copula inside each group of risks, and one between the groups.',
  parameters: {
    groups: z
      .array(groupSchema)
      .max(MOST_GROUPS)
      .meta(about('Groups', { description: 'A risk that is in none is a group of its own.', initial: [] })),
    between: rotatableCopulas.schema
      .prefault({ type: 'independent' })
      .meta(about('Between the groups', { description: 'Joins the leading variables of the groups.' })),
  },
  setUp(given, names) {
    const groupOf = new Map<number, number>();
    const listed = given.groups.map((group, g) => {
      const risks = group.risks.map((risk, at) => {
        const field = `groups[${g}].risks[${at}]`;
        const index = riskIndex(risk, names, field);
        if (groupOf.has(index))
          throw new ScenarioError(field, `${quoted(names[index])} is in group ${groupOf.get(index)! + 1} already`);
        groupOf.set(index, g);
        return index;
      });
      return { risks, copula: within(`groups[${g}].copula`, () => rotatableCopulas.setUp(group.copula, risks.length)) };
    });
    const alone = names.flatMap((_, i) => (groupOf.has(i) ? [] : [{ risks: [i], copula: independence(1) }]));
    const members = [...listed, ...alone];
    const between = within('between', () => rotatableCopulas.setUp(given.between, members.length));
    return { dimension: names.length, members, between };
  },
});
