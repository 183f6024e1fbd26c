/** How far each input must move to change an option's shape. That sizes steps and rounding errors, and never a value. */
import type { Input } from '../../market/inputs.ts';
import type { Spread } from '../spread.ts';
import type { Quoted } from './inputs.ts';

export function scaleOf(
  { contract }: Quoted,
  { shares, relative }: Spread,
  { kind, assets }: Input,
  output: number,
): number {
  const { market, model, maturity } = contract;
  const width = relative(output);
  const share = assets.reduce((product, asset) => product * shares[asset], 1);
  const volatilities = model.typicalVolatilities;
  switch (kind) {
    case 'spot':
      return (market.assets[assets[0]].spot * width) / share;
    case 'volatility':
      return width / Math.sqrt(maturity) / share;
    case 'rate':
    case 'dividend':
      return width / maturity / share;
    case 'correlation':
      return Math.min(width ** 2 / (volatilities[assets[0]] * volatilities[assets[1]] * maturity * share), 1 / share);
    case 'time': {
      const carries = market.assets.map(({ carry }) => Math.abs(carry.integral(maturity)));
      const decay = Math.abs(Math.log(market.discount(maturity))) + Math.max(...volatilities) ** 2 * maturity;
      return maturity / (1 + decay + Math.max(...carries) / width);
    }
  }
}

/** How far an input may move: half the way to a value that is impossible, or that would make it a different option. */
export function reachOf(quoted: Quoted, input: Input): number {
  return Math.min(input.reach ?? Infinity, reachOfKind(quoted, input));
}

function reachOfKind({ contract, inverse }: Quoted, { kind, assets, value }: Input): number {
  const { market, model, maturity, firstFixing } = contract;
  const ofAsset = Math.min(4 * model.typicalVolatilities[assets[0]] * Math.sqrt(maturity), 1) || 1;
  const diagonal = (asset: number): number => inverse![asset * (market.assets.length + 1)];
  switch (kind) {
    case 'spot':
      return (value * ofAsset) / 2;
    case 'volatility':
      return (value || 0.01) / 2;
    case 'rate':
    case 'dividend':
      return 0.5 / maturity;
    case 'correlation':
      return 0.25 / Math.max(...assets.map(diagonal));
    case 'time':
      return (model.grid ? firstFixing : model.times[0]) / 2;
  }
}
