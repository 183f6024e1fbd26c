import { least, sum } from 'd3';
import type { SearchResult } from '../../../lattice/search.ts';
import { criteria } from '../../../lattice/criteria.ts';
import { multiplyMod, powersMod } from '../../../math/modular.ts';
import { significant } from '../../../math/significant.ts';
import { counted, domainOf, marker, paintDots, rounded, type Plot } from '../../kit/index.ts';
import type { Searched } from './worker.ts';

const BEST = 2;
const CHOSEN = 5;

/** What is taken from a value to plot it. Rhos differ only in late digits, so they are shown above their bound. */
function floorOf({ n, criterion, weights = [] }: SearchResult): number {
  const bound = -35 / (99 * n);
  return criterion === 'copula' ? bound : criterion === 'br' ? bound * sum(weights) : 0;
}

/** Every generator's value. `onHover` hears of the generator whose tooltip is shown. */
export function scoresPlot({ result, field }: Required<Searched>, onHover: (generator: number) => void): Plot {
  const { n, criterion, compared } = result;
  const { generators, values } = field;
  const floor = floorOf(result);
  const log = criterion !== 'spectral';
  const heights = values.map((value) => value - floor);
  const domain = log ? domainOf(heights, { log }) : ([0, 1.05 * result.value] as const);
  const { measure } = criteria[criterion];
  const marked = [
    ...result.ties.slice(0, 32).map((generator) => ({ generator, value: result.value, series: BEST })),
    ...compared.map((other) => ({ ...other, series: CHOSEN })),
  ];
  let frame: Parameters<NonNullable<Plot['marks']>>[0];
  return {
    title: 'Every generator',
    caption: `${log ? 'Lower' : 'Higher'} is better. A generator a ties with n − a, so half are shown. Click one to choose it.`,
    x: { label: 'Generator', domain: [0, n / 2] },
    y: { label: floor ? `${measure} above the bound` : measure, domain, log },
    height: 320,
    legend: [
      { series: BEST, label: 'Best' },
      ...compared.map(({ generator }) => ({ series: CHOSEN, label: `a = ${generator}` })),
    ],
    paint(context, { x, y, width, height }, color) {
      context.fillStyle = color('var(--series-0)');
      context.globalAlpha = 0.6;
      const size = generators.length < 3000 ? 3 : 1.5;
      // There can be millions, so each pixel is painted once.
      const painted = new Uint8Array(Math.ceil(width + 1) * Math.ceil(height + 1));
      for (let i = 0; i < generators.length; i++) {
        const [across, down] = [x(generators[i]), y(heights[i])];
        const pixel = Math.round(down) * Math.ceil(width + 1) + Math.round(across);
        if (!painted[pixel]) context.fillRect(across - size / 2, down - size / 2, size, size);
        painted[pixel] = 1;
      }
    },
    marks(laidOut) {
      const { x, y } = (frame = laidOut);
      return marked.map(({ generator, value, series }) =>
        marker(series, x(Math.min(generator, n - generator)), y(value - floor)),
      );
    },
    tips(atGenerator, atHeight) {
      const reach = (0.03 * n) / 2;
      const near: number[] = [];
      generators.forEach((generator, i) => Math.abs(generator - atGenerator) <= reach + 1 && near.push(i));
      const [across, down] = [frame.x(atGenerator), frame.y(atHeight)];
      const nearest = least(near, (i) => (frame.x(generators[i]) - across) ** 2 + (frame.y(heights[i]) - down) ** 2);
      if (nearest === undefined) return undefined;
      onHover(generators[nearest]);
      return `a = ${generators[nearest]}\n${measure}: ${rounded(values[nearest], 7)}`;
    },
  };
}

const MOST_DOTS = 1024;
const MOST_PROJECTIONS = 8;

/** The projections (1, m) of the chosen lattice. Of a large one they show a corner, where its grain can be seen. */
export function projectionPlots({ n, generator, vector, rhos, compared: [chosen] }: SearchResult): Plot[] {
  const components = vector ?? powersMod(chosen?.generator ?? generator!, MOST_PROJECTIONS + 1, n);
  const side = Math.min(1, significant(Math.sqrt(MOST_DOTS / n), 1));
  const axis = { domain: [0, side], ticks: [0, side], plain: true } as const;
  return (chosen?.rhos ?? rhos).slice(0, MOST_PROJECTIONS).map((rho, i) => ({
    title: `Projection (1, ${i + 2})`,
    caption: `ρ = ${rounded(rho, 5)}${side < 1 ? `, a corner of ${counted(n, 'point')}` : ''}`,
    x: { label: 'u1', ...axis },
    y: { label: `u${i + 2}`, ...axis },
    height: 'square',
    paint(context, frame, color) {
      const points = Array.from({ length: Math.ceil(n * side) }, (_, k) => [
        k / n,
        multiplyMod(k, components[i + 1], n) / n,
      ]).filter(([, y]) => y <= side);
      context.fillStyle = color('var(--accent)');
      paintDots(
        context,
        frame,
        points.map(([x]) => x),
        points.map(([, y]) => y),
      );
    },
  }));
}
