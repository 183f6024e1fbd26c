import { svg } from 'lit';
import type { FittedSmile } from '../../../../calibration/index.ts';
import { domainOf, rounded, seriesColor, type Frame, type Plot } from '../../../kit/index.ts';

const [QUOTES, MODEL] = [1, 3];
/** Near the money is within this many of a quote's own deviations from the forward. */
const NEAR = 2;

const percent = (volatility: number): string => `${(100 * volatility).toFixed(2)}%`;

function line({ curve }: FittedSmile, { x, y }: Frame): string {
  const drawn = curve.strikes
    .map((strike, k) => [x(strike), y(curve.volatilities[k])])
    .filter(([, height]) => Number.isFinite(height));
  return drawn.map((place, k) => `${k ? 'L' : 'M'}${place.map((pixels) => pixels.toFixed(1))}`).join('');
}

/** The model's smile over the quotes of one expiry. A spread is a bar from the bid to the ask. */
export function smilePlot(smile: FittedSmile, expiry: string, withWings: boolean): Plot {
  const { forward, years } = smile;
  const all = smile.points.map((point, j) => ({ ...point, fitted: smile.fitted[j] }));
  const near = all.filter(
    ({ strike, volatility }) => Math.abs(Math.log(strike / forward)) < NEAR * volatility * Math.sqrt(years),
  );
  const points = withWings || near.length < 3 ? all : near;
  const hasSpreads = points.some(({ bid }) => bid !== undefined);
  const heights = points.flatMap(({ volatility, bid = volatility, ask = volatility, fitted }) => [
    bid,
    ask,
    fitted || volatility,
  ]);
  const color = seriesColor(QUOTES);
  return {
    title: `Smile of ${expiry}`,
    caption: `The dashed line is the forward, ${rounded(forward, 6)}.`,
    x: { label: 'Strike', domain: domainOf(points.map(({ strike }) => strike)) },
    y: { label: 'Implied volatility', domain: domainOf(heights), format: (value) => `${rounded(100 * value, 4)}%` },
    height: 340,
    legend: [
      { series: QUOTES, label: hasSpreads ? 'Bid to ask' : 'Quote' },
      { series: MODEL, label: 'Model' },
    ],
    marks: (frame) => {
      const { x, y } = frame;
      const cap = points.length > 80 ? 1.5 : 3;
      const quotes = points.map(({ strike, volatility, bid, ask }) =>
        bid === undefined
          ? svg`<circle cx=${x(strike)} cy=${y(volatility)} r=${cap + 0.5} fill=${color} />`
          : svg`<path d="M${x(strike) - cap},${y(bid)}h${2 * cap}h${-cap}V${y(ask!)}h${-cap}h${2 * cap}" fill="none" stroke=${color} />`,
      );
      return svg`<path d="M${x(forward)},0v1000" stroke="var(--muted)" stroke-dasharray="4 4" />${quotes}
        <path class="smile" d=${line(smile, frame)} fill="none" stroke=${seriesColor(MODEL)} stroke-width="1.5" />`;
    },
    tips: points.map(({ strike, sign, volatility, bid, ask, fitted }) => ({
      x: strike,
      y: volatility,
      text: [
        `${sign ? (sign > 0 ? 'Call' : 'Put') : 'Strike'} ${strike}`,
        bid === undefined ? `Quote ${percent(volatility)}` : `Bid ${percent(bid)}, ask ${percent(ask!)}`,
        ...(fitted ? [`Model ${percent(fitted)}`] : []),
      ].join('\n'),
    })),
  };
}
