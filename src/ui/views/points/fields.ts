import { html, nothing, type TemplateResult } from 'lit';
import { capitalized } from '../../../io/capitalized.ts';
import type { Method, PointSetName } from '../../../pipeline/method.ts';
import { checkField, selectField, wholeField } from '../../kit/index.ts';
import type { Catalogue } from './worker.ts';

const TITLES: Record<string, string> = {
  lhs: 'Latin hypercube',
  lcg: 'Linear congruential',
  lattice: 'Rank-1 lattice',
  owen: 'Owen scrambling',
  linear: 'Linear scrambling',
  permute: 'Digit permutations',
  'digital-shift': 'Digital shift',
};

export const titleOf = (word: string): string => TITLES[word] ?? capitalized(word);

export const MOST_POINTS = 2 ** 20;

export function samplesField(value: number, onChange: (samples: number) => void): TemplateResult {
  return wholeField({ label: 'Samples', value, range: [2, MOST_POINTS], slider: [2, 17, 1], powers: true, onChange });
}

export function seedField(value: number, onChange: (seed: number) => void): TemplateResult {
  return wholeField({ label: 'Seed', value, range: [0, Number.MAX_SAFE_INTEGER], slider: [0, 100, 1], onChange });
}

type Change = (method: Method) => void;

/** The point set and its randomization. */
export function pointSetFields(catalogue: Catalogue, method: Method, onChange: Change): TemplateResult {
  const { randomizations } = catalogue.sets[method.points!];
  const names = Object.keys(catalogue.sets) as PointSetName[];
  const choose = (points: PointSetName): void => {
    const kept = catalogue.sets[points].randomizations.includes(method.randomize!);
    onChange({ points, randomize: kept ? method.randomize : undefined });
  };
  return html`${selectField({
    label: 'Points',
    value: method.points!,
    options: names.map((value) => ({ value, label: titleOf(value) })),
    onChange: choose,
  })}
  ${
    randomizations.length > 0
      ? selectField({
          label: 'Randomize',
          value: method.randomize ?? randomizations[0],
          options: randomizations.map((value) => ({ value, label: titleOf(value) })),
          onChange: (randomize) => onChange({ ...method, randomize }),
        })
      : nothing
  }`;
}

/** The fields that only this set reads, and those that apply to every set. */
export function optionFields(catalogue: Catalogue, method: Method, onChange: Change): TemplateResult[] {
  return catalogue.sets[method.points!].options.map(
    ({ key, type, title: label, description: help, minimum, maximum }) => {
      const set = (value: unknown): void => onChange({ ...method, [key]: value });
      if (type === 'boolean')
        return checkField({ label, help, value: !!method[key], onChange: (on) => set(on || undefined) });
      if (type === 'integer') {
        const value = method[key] as number | undefined;
        return wholeField({ label, help, value, range: [minimum, maximum], placeholder: 'default', onChange: set });
      }
      return html`<sc-number
        integer
        list
        optional
        placeholder="default"
        .label=${label}
        .help=${help}
        .value=${method[key]}
        @value-change=${({ detail }: CustomEvent) => set(detail)}
      ></sc-number>`;
    },
  );
}
