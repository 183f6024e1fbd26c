/** The names that a formula payoff may use. */
import type { Meaning, Vocabulary } from '../../formula/check.ts';
import { withIndex } from '../../formula/fields.ts';
import { dot } from '../../math/matrix.ts';
import type { Fixings } from './contract-fields.ts';

export interface Terms extends Fixings {
  rate: number;
  units: number[];
  /** The levels that performances are measured from. */
  initial: number[];
  /** log(spot / initial) */
  headStarts: number[];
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
export function pathInputs({ assets, units, headStarts }: Terms): PathInput[] {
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
  ];
}

const OF_BASKET = ['average', 'maximum', 'minimum'];
const OF_ASSET = ['price', 'S', 'performance', 'spot', 'initial'];

export function pathVocabulary({ assets, rate, times, initial }: Terms, inputs: PathInput[]): Vocabulary {
  const constants = new Map(
    Object.entries({ dates: times.length, maturity: times.at(-1)!, assets: assets.length, rate }),
  );
  const find = (name: string, asset?: number): { input: number; today: number } | undefined => {
    const input = inputs.findIndex((candidate) => candidate.name === name && candidate.asset === asset);
    return input < 0 ? undefined : { input, today: inputs[input].today };
  };
  const plain = (name: string): Meaning | string | undefined => {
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
      ...new Set([...inputs.map(({ name }) => name), ...OF_BASKET, ...OF_ASSET, ...constants.keys()]),
      ...assetNames.filter((name): name is string => Boolean(name)),
    ],
    meaning(name, index) {
      const named = index === undefined ? assetNames.indexOf(name) : -1;
      if (named >= 0) {
        return named === assetNames.lastIndexOf(name) ? find('price', named) : `several assets are named ${name}`;
      }
      const [stem, asset] = withIndex(name, index);
      if (OF_ASSET.includes(stem)) return ofAsset(stem, asset);
      const meaning = plain(name);
      return meaning && index !== undefined
        ? `${name} is not a list; for one date, write at(${index}, ${name})`
        : meaning;
    },
  };
}
