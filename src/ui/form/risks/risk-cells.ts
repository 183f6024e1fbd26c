/** What a risk shows in its row of the list, and in the line of words below that. */
import { counted } from '../../../io/counted.ts';
import { numberText, parseNumber } from '../../kit/number-text.ts';
import { choiceLabel } from '../choice-labels.ts';
import type { Field } from '../field.ts';
import { branchesOf, kindOf, tagOf } from '../schema.ts';
import { changeType } from '../type-change.ts';
import { setLayer, textOfLayer } from './treaties.ts';

/** The fields that every margin has, which change its loss. */
const ADJUSTMENTS = ['weight', 'shift', 'layer', 'quotaShare'];

export interface RiskCell {
  field: Field;
  title: string;
}

export const isCompound = (risk: Field): boolean => risk.child('type').value === 'compound';

/** The margin of one claim, or else the risk itself. */
const claimOrRisk = (risk: Field): Field => (isCompound(risk) ? risk.child('size') : risk);

function numbersOf(margin: Field): Field[] {
  return margin.children.filter(({ key, schema }) => kindOf(schema) === 'number' && !ADJUSTMENTS.includes(key));
}

/** The cells after the name and the type: the numbers, and last a layer. */
export function cellsOf(risk: Field): RiskCell[] {
  const titled = (field: Field): RiskCell => ({ field, title: field.title });
  const layer = claimOrRisk(risk).child('layer');
  if (!isCompound(risk)) return [...numbersOf(risk).map(titled), { field: layer, title: 'Treaty' }];
  const counts = numbersOf(risk.child('count')).map((field) =>
    field.key === 'mean' ? { field, title: 'Claims a year' } : titled(field),
  );
  const sizes = numbersOf(claimOrRisk(risk)).map((field) =>
    field.key === 'mean' ? { field, title: 'Mean claim' } : titled(field),
  );
  return [...counts, ...sizes, { field: layer, title: 'Treaty per claim' }];
}

function lawOf(margin: Field): string {
  const [family, values] = ['family', 'values'].map((key) => margin.child(key).value);
  if (Array.isArray(values)) return counted(values.length, 'listed value');
  return typeof family === 'string' ? choiceLabel(family) : (margin.branch?.title ?? 'unknown');
}

function adjustmentsOf(margin: Field, inCell: boolean): string[] {
  const [weight, shift, layer, quotaShare] = ADJUSTMENTS.map((key) => margin.child(key));
  const said = ({ given }: Field, words: (text: string) => string, percent = false): string[] =>
    typeof given === 'number' ? [words(numberText(given, { percent }))] : [];
  const [terms, net] = [textOfLayer(layer), layer.child('net').value];
  return [
    ...said(weight, (text) => `times ${text}`),
    ...said(shift, (text) => `shifted by ${text}`),
    ...(terms && !(inCell && net) ? [`${net ? 'net of' : 'only the layer'} ${terms}`] : []),
    ...said(quotaShare, (text) => `${text}% quota share`, true),
  ];
}

/** What the cells do not show, such as "Poisson count, Lognormal claims; a year: 25% quota share". */
export function summaryOf(risk: Field): string {
  const own = adjustmentsOf(claimOrRisk(risk), true);
  if (!isCompound(risk)) return [lawOf(risk), ...own].filter((words) => words !== risk.branch?.title).join(', ');
  const claims = [`${lawOf(risk.child('count'))} count`, `${lawOf(claimOrRisk(risk))} claims`, ...own].join(', ');
  const total = adjustmentsOf(risk, false);
  return total.length > 0 ? `${claims}; on the total: ${total.join(', ')}` : claims;
}

/**
 * Types some texts into a row from a column on: the name, the type, then the cells that this type has. Texts that go
 * straight from the name to the numbers leave the type as it is. `current` gives the risk as it stands by then.
 */
export function fillRisk(current: () => Field, texts: string[], column: number): void {
  const rest = [...texts];
  if (column === 0)
    current()
      .child('name')
      .set(rest.shift()!.trim() || undefined);
  if (column <= 1 && /^\s*\p{L}/u.test(rest[0] ?? '')) {
    const word = rest.shift()!.trim();
    const member = branchesOf(current().schema).find((one) =>
      [tagOf(one), one.title?.toLowerCase()].includes(word.toLowerCase()),
    );
    if (!member) throw new Error(`"${word.slice(0, 40)}" is not a type of risk`);
    if (member !== current().branch) changeType(current(), tagOf(member));
  }
  for (const [at, text] of rest.entries()) {
    const field = cellsOf(current())[Math.max(column - 2, 0) + at]?.field;
    if (!field && text.trim()) throw new Error('they have more columns than fit');
    if (field?.key === 'layer') setLayer(field, text);
    else field?.set(text.trim() ? parseNumber(text, { percent: field.schema.unit === 'percent' }) : undefined);
  }
}
