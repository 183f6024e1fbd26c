/** A surface's quotes against their fit. */
import { greatest } from 'd3';
import { svg } from 'lit';
import { counted } from '../../io/counted.ts';
import type { Surface } from '../../problems/smile/surface.ts';
import { domainOf } from '../kit/axes.ts';
import type { Plot } from '../kit/plot-spec.ts';
import { marker, seriesColor } from '../kit/series.ts';
import { timeText } from '../kit/time-text.ts';
import type { SmileFit } from '../worker/market-worker.ts';
import { heatMap } from './heat-map.ts';
import { percentText } from './market.ts';

/** A smaller move of a quote, in volatility points, is not pointed out. */
const LEAST_MOVE = 0.05;
/** A smile with more quotes than this shows evenly spaced ones. */
const MOST_MARKS = 60;

export const hasMoved = (move: number | null): boolean => 100 * Math.abs(move ?? 0) > LEAST_MOVE;
const pointsText = (move: number): string => `${move < 0 ? '−' : '+'}${Math.abs(100 * move).toFixed(2)}`;
export const moveText = (move: number): string => `The fit moved it by ${pointsText(move)} points`;

/** The smiles of some rows. */
export function smilesPlot(surface: Surface, rows: number[], fitted: SmileFit['smiles'] = []): Plot {
  const { times, strikes, volatilities } = surface;
  const quotes = rows.flatMap((row, place) => {
    const own = strikes.map((x, column) => ({ x, y: volatilities[row][column]! })).filter(({ x, y }) => x > 0 && y > 0);
    return own
      .filter((_, at) => at % Math.ceil(own.length / MOST_MARKS) === 0)
      .map(({ x, y }) => ({
        x,
        y,
        series: place + 1,
        text: `At ${timeText(times[row])}, strike ${x}\n${percentText(y)}`,
      }));
  });
  const lines = rows.map((row) => fitted[row] ?? []);
  const levels = [...quotes.map(({ y }) => y), ...lines.flat().map(([, y]) => y)];
  return {
    title: 'Smiles',
    caption: 'The marks are quotes, and the lines their fit.',
    height: 220,
    x: {
      label: 'Strike',
      domain: domainOf(
        quotes.map(({ x }) => x),
        { room: 0.03 },
      ),
    },
    y: { label: '', domain: domainOf(levels.flatMap((level) => [level - 0.005, level + 0.005])), format: percentText },
    legend: rows.map((row, place) => ({ series: place + 1, label: timeText(times[row]) })),
    marks: ({ x, y }) => [
      lines.map(
        (line, place) =>
          svg`<polyline points=${line.map(([a, b]) => `${x(a)},${y(b)}`).join(' ')} fill="none" stroke=${seriesColor(place + 1)} stroke-width="1.4" />`,
      ),
      quotes.map(
        (quote) =>
          svg`<g transform="translate(${x(quote.x)},${y(quote.y)}) scale(0.7)">${marker(quote.series, 0, 0)}</g>`,
      ),
    ],
    tips: quotes,
  };
}

/** Where the quotes had to move, and by how much. */
export function movesPlot(
  { times, strikes }: Surface,
  moves: SmileFit['moves'],
  onPick: (row: number, column: number) => void,
): Plot {
  const all = moves.flat();
  const largest = greatest(all, (move) => Math.abs(move ?? 0)) ?? 0;
  const place = all.indexOf(largest);
  const where = `at ${timeText(times[Math.floor(place / strikes.length)])}, strike ${strikes[place % strikes.length]}`;
  const quotes = counted(all.filter((move) => move !== null).length, 'quote');
  const summary = hasMoved(largest)
    ? `To be smooth and free of arbitrage, the fit moved ${counted(all.filter(hasMoved).length)} of ${quotes} by over ${LEAST_MOVE}. The largest move is ${pointsText(largest)} ${where}.`
    : `The fit gives ${quotes} within ${LEAST_MOVE}.`;
  return heatMap({
    title: 'Moves of the quotes',
    caption: `Fit less quote, in volatility points. ${summary}`,
    matrix: moves.map((row) => row.map((move) => move && 100 * move)),
    names: times.map(timeText),
    columns: strikes.map(timeText),
    reach: Math.max(100 * Math.abs(largest), 10 * LEAST_MOVE),
    tip: (row, column) =>
      `At ${timeText(times[row])}, strike ${strikes[column]}\n${moves[row][column] === null ? 'No quote that counts' : moveText(moves[row][column])}`,
    onPick,
  });
}
