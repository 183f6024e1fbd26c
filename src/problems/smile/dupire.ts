/**
 * Dupire's (1994) equation for the prices C of calls, by their strike k: dC/dt = volatility^2 k^2 C'' / 2. Prices and
 * strikes are shares of what the spot would grow to without cash dividends. The scheme is of the fourth order in both
 * strike and time, so a flat smile comes back to about a millionth.
 */

/** A weight for each node's left neighbour, itself and its right neighbour. */
type Stencil = [Float64Array, Float64Array, Float64Array];

export interface StrikeGrid {
  strikes: Float64Array;
  /** Second differences, and the mean of second derivatives that they equal (Numerov's rule, for uneven nodes). */
  difference: Stencil;
  mean: Stencil;
}

/** The gap between nodes is a `share` of their distance from the money, and at most `widest` in log strike. */
const SPACING = { share: 0.05, widest: 0.2 };

/** Nodes that are closest within about `core` of the money, out to the log moneyness `reach` on both sides. */
export function strikeGrid(core: number, reach: number): StrikeGrid {
  const spacing = (x: number): number => 1 / Math.hypot(1 / (SPACING.share * Math.hypot(core, x)), 1 / SPACING.widest);
  const side: number[] = [];
  for (let x = 0; x < reach;) {
    x += spacing(x + spacing(x) / 2);
    side.push(x);
  }
  const strikes = Float64Array.from([...side.map((x) => -x).reverse(), 0, ...side], Math.exp);
  const stencil = (weight: (near: number, far: number) => number, total: number): Stencil => {
    const [left, right] = [-1, 1].map((toward) =>
      strikes.map((k, at) => weight(Math.abs(strikes[at + toward] - k), Math.abs(strikes[at - toward] - k)) || 0),
    );
    return [left, left.map((own, at) => total - own - right[at]), right];
  };
  return {
    strikes,
    difference: stencil((near, far) => 2 / (near * (near + far)), 0),
    mean: stencil((near, far) => (near ** 2 + near * far - far ** 2) / (6 * near * (near + far)), 1),
  };
}

/** Calls at each node, in `columns` numbers: the price, and then its derivatives by some parameters. */
export interface Calls {
  columns: number;
  values: Float64Array;
}

/** Today's calls. The node at the money takes what sampling a kink would lose. */
export function callsToday({ strikes }: StrikeGrid): Float64Array {
  const calls = strikes.map((strike) => Math.max(1 - strike, 0));
  const money = strikes.indexOf(1);
  calls[money] = (strikes[money + 1] - strikes[money - 1]) / 24;
  return calls;
}

/** The local volatility at a node, and the derivatives of its logarithm by the parameters from `first` on. */
export interface NodeVolatility {
  value: number;
  first: number;
  slopes: number[];
}

/** A time step is this sum of five implicit ones of a quarter of its length (Hairer and Wanner 1996, table 6.5). */
const STAGES = [7 / 3, -10, 14, -19 / 3, 1];

/** An implicit step, factorized. The two outer nodes keep their prices. */
interface ImplicitStep {
  grid: StrikeGrid;
  volatilities: NodeVolatility[];
  /** 2 / (the step x volatility^2 x strike^2) */
  inertia: Float64Array;
  left: Float64Array;
  right: Float64Array;
  pivots: Float64Array;
}

function implicitStep(grid: StrikeGrid, volatilities: NodeVolatility[], length: number): ImplicitStep {
  const { strikes, difference, mean } = grid;
  const inertia = strikes.map((strike, at) => 2 / (length * (volatilities[at].value * strike) ** 2));
  const [left, middle, right] = [0, 1, 2].map((side) =>
    strikes.map((_, at) => mean[side][at] * (inertia[at + side - 1] ?? 0) - difference[side][at]),
  );
  const pivots = new Float64Array(strikes.length);
  for (let at = 1; at < strikes.length - 1; at++)
    pivots[at] = 1 / (middle[at] - left[at] * right[at - 1] * pivots[at - 1]);
  return { grid, volatilities, inertia, left, right, pivots };
}

/** Takes some columns one step further. `moves` holds what else pushes them, and is left with their moves. */
function moveColumns(
  step: ImplicitStep,
  { columns, values }: Calls,
  moves: Float64Array,
  from: number,
  to: number,
): void {
  const { grid, left, right, pivots } = step;
  const last = pivots.length - 1;
  for (let at = 1; at < last; at++) {
    const pivot = pivots[at];
    const below = grid.difference[0][at];
    const above = grid.difference[2][at];
    const carried = left[at];
    for (let i = at * columns + from, end = at * columns + to; i < end; i++) {
      const bend = below * (values[i - columns] - values[i]) + above * (values[i + columns] - values[i]);
      moves[i] = (moves[i] + bend - carried * moves[i - columns]) * pivot;
    }
  }
  for (let at = last - 1; at > 0; at--) {
    const carried = right[at] * pivots[at];
    for (let i = at * columns + from, end = at * columns + to; i < end; i++) {
      moves[i] -= carried * moves[i + columns];
      values[i] += moves[i];
    }
  }
}

/** Takes the prices one step further, and then their derivatives, which the prices' moves push. */
function takeStep(step: ImplicitStep, calls: Calls, moves: Float64Array): void {
  const { grid, volatilities, inertia } = step;
  const { columns } = calls;
  const last = inertia.length - 1;
  moveColumns(step, calls, moves.fill(0), 0, 1);
  if (columns === 1) return;
  for (let at = 1; at < last; at++) {
    const { first, slopes } = volatilities[at];
    for (let row = Math.max(at - 1, 1); row <= Math.min(at + 1, last - 1); row++) {
      const push = 2 * grid.mean[1 + at - row][row] * inertia[at] * moves[at * columns];
      for (let j = 0; j < slopes.length; j++) moves[row * columns + 1 + first + j] += push * slopes[j];
    }
  }
  moveColumns(step, calls, moves, 1, columns);
}

/** The calls some time later. */
export function advance(
  grid: StrikeGrid,
  calls: Calls,
  volatilities: NodeVolatility[],
  time: number,
  steps: number,
): Calls {
  const step = implicitStep(grid, volatilities, time / steps / 4);
  const moved = { ...calls, values: calls.values.slice() };
  const { values } = moved;
  const [moves, total] = [new Float64Array(values.length), new Float64Array(values.length)];
  for (let done = 0; done < steps; done++) {
    for (const weight of STAGES) {
      takeStep(step, moved, moves);
      for (let i = 0; i < total.length; i++) total[i] += weight * values[i];
    }
    values.set(total);
    total.fill(0);
  }
  return moved;
}

/** All the columns of the call with a strike, from the six nodes around it. */
export function callAt({ strikes }: StrikeGrid, { columns, values }: Calls, strike: number): Float64Array {
  const call = new Float64Array(columns);
  const above = strikes.findIndex((node) => node >= strike);
  if (above < 0) return call;
  const first = Math.min(Math.max(above - 3, 0), strikes.length - 6);
  for (let node = first; node < first + 6; node++) {
    let weight = 1;
    for (let other = first; other < first + 6; other++)
      if (other !== node) weight *= (strike - strikes[other]) / (strikes[node] - strikes[other]);
    for (let column = 0; column < columns; column++) call[column] += weight * values[node * columns + column];
  }
  return call;
}

/** After the price drops by an amount, a call is worth what one with a strike higher by that amount was. */
export function afterDrop(grid: StrikeGrid, calls: Calls, amount: number): Calls {
  const values = new Float64Array(calls.values.length);
  grid.strikes.forEach((strike, at) => values.set(callAt(grid, calls, strike + amount), at * calls.columns));
  return { ...calls, values };
}
