/** The names that a formula payoff may use. */
import type { Meaning, Vocabulary } from '../../formula/check.ts';
import { withIndex } from '../../formula/fields.ts';
import { dot } from '../../math/matrix.ts';
import { placeOfTime, SAME_TIME } from '../market/dates.ts';
import type { Fixings } from './contract-fields.ts';

export interface Terms extends Fixings {
  rate: number;
  units: number[];
  /** The levels that performances are measured from. */
  initial: number[];
  /** log(spot / initial) */
  headStarts: number[];
  /** For each date, what a payment grows by until the last. */
  carries: number[];
  /** The formula's own dates under '', and any other schedules' by their names. `times` has those of them all. */
  schedules: Map<string, number[]>;
}

/** For each date and schedule: 1 if the date is in it, and how many of its dates there have been. */
export function scheduleTable({ times, schedules }: Terms): number[] {
  if (schedules.size === 1) return [];
  return times.flatMap((time) =>
    [...schedules.values()].flatMap((own) => {
      const place = placeOfTime(own, time);
      const isOwn = Number(own[place] <= time + SAME_TIME);
      return [isOwn, place + isOwn];
    }),
  );
}

export interface PathInput {
  name: string;
  /** For one that each asset has. */
  asset?: number;
  wgsl: string;
  /** Its value before the first date. */
  today: number;
}

/** The date's number comes first, as the position of every formula does. */
export function pathInputs({ assets, units, headStarts, schedules }: Terms): PathInput[] {
  const spots = assets.map(({ spot }) => spot);
  const performances = headStarts.map(Math.exp);
  return [
    { name: 'date', wgsl: '', today: 0 },
    { name: 'time', wgsl: 'formulaTime(step)', today: 0 },
    { name: 'basket', wgsl: 'formulaBasket()', today: dot(units, spots) },
    { name: 'best', wgsl: 'formulaExtreme(1.0)', today: Math.max(...performances) },
    { name: 'worst', wgsl: 'formulaExtreme(-1.0)', today: Math.min(...performances) },
    ...assets.flatMap((_, asset): PathInput[] => [
      { name: 'price', asset, wgsl: `price[${asset}]`, today: spots[asset] },
      {
        name: 'performance',
        asset,
        wgsl: `formulaExp(growth[${asset}] + formulaHeadStart(${asset}u))`,
        today: performances[asset],
      },
    ]),
    // No formula can spell these names.
    { name: '(carry)', wgsl: 'formulaCarry(step)', today: 0 },
    ...[...schedules.keys()].flatMap((schedule, at) =>
      ['gate', 'date'].map((what, place): PathInput => ({
        name: `(${what} ${schedule})`,
        wgsl: `formulaSchedule(step * ${2 * schedules.size}u + ${2 * at + place}u)`,
        today: 0,
      })),
    ),
  ];
}

const OF_BASKET = ['average', 'maximum', 'minimum'];
const OF_ASSET = ['price', 'S', 'performance', 'spot', 'initial'];

export function pathVocabulary({ assets, rate, times, initial, schedules }: Terms, inputs: PathInput[]): Vocabulary {
  const constants = new Map(
    Object.entries({ dates: times.length, maturity: times.at(-1)!, assets: assets.length, rate }),
  );
  const find = (name: string, asset?: number): { input: number; today: number } | undefined => {
    const input = inputs.findIndex((candidate) => candidate.name === name && candidate.asset === asset);
    return input < 0 ? undefined : { input, today: inputs[input].today };
  };
  const several = schedules.size > 1;
  const plain = (name: string, schedule: string): Meaning | string | undefined => {
    if (several && name === 'date') return find(`(date ${schedule})`);
    if (several && name === 'dates') return { value: schedules.get(schedule)!.length, origin: `dates ${schedule}` };
    if (constants.has(name)) return { value: constants.get(name)!, origin: name };
    if (OF_BASKET.includes(name)) return { aggregate: name, input: find('basket')!.input };
    return find(name);
  };
  const ofAsset = (name: string, index = assets.length === 1 ? 1 : undefined): Meaning | string | undefined => {
    if (index === undefined) return `${name} needs an asset's number, as in ${name}[1]`;
    if (index < 1 || index > assets.length) {
      return `there is no asset ${index}; assets are numbered from 1 to ${assets.length}`;
    }
    if (name === 'spot') return { value: assets[index - 1].spot, origin: `spot ${index}` };
    if (name === 'initial') return { value: initial[index - 1], origin: `initial ${index}` };
    return find(name === 'S' ? 'price' : name, index - 1);
  };
  const assetNames = assets.map(({ name }) => name);
  return {
    steps: times.length,
    noun: 'date',
    lastByDefault: true,
    names: [
      ...new Set([
        ...inputs.map(({ name }) => name).filter((name) => !name.startsWith('(')),
        ...OF_BASKET,
        ...OF_ASSET,
        ...constants.keys(),
      ]),
      ...assetNames.filter((name): name is string => Boolean(name)),
    ],
    carry: find('(carry)')!.input,
    schedules: several
      ? new Map(
          [...schedules].map(([name, own]) => [
            name,
            { steps: own.length, gate: find(`(gate ${name})`)!.input, position: find(`(date ${name})`)!.input },
          ]),
        )
      : undefined,
    meaning(name, index, schedule = '') {
      const named = index === undefined ? assetNames.indexOf(name) : -1;
      if (named >= 0) {
        return named === assetNames.lastIndexOf(name) ? find('price', named) : `several assets are named ${name}`;
      }
      const [stem, asset] = withIndex(name, index);
      if (OF_ASSET.includes(stem)) return ofAsset(stem, asset);
      const meaning = plain(name, schedule);
      return meaning && index !== undefined
        ? `${name} is not a list; for one date, write at(${index}, ${name})`
        : meaning;
    },
  };
}
