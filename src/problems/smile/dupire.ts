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

/** Nodes lie this share of their distance from the money apart, and never further than this in logarithms. */
const SPACING = { share: 0.04, widest: 0.2 };

/** Nodes that are closest within about `core` of the money, out to the log moneyness `reach` on both sides. */
export function strikeGrid(core: number, reach: number): StrikeGrid {
  const spacing = (x: number): number => 1 / Math.hypot(1 / (SPACING.share * Math.hypot(core, x)), 1 / SPACING.widest);
  const side: number[] = [];
  for (let x = 0; x < reach; side.push(x)) x += spacing(x + spacing(x) / 2);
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

/** Gives a function that takes calls one implicit step further, in place. The two outer nodes keep their prices. */
function implicitStep(grid: StrikeGrid, volatilities: NodeVolatility[], length: number): (calls: Calls) => void {
  const { strikes, difference, mean } = grid;
  const last = strikes.length - 1;
  const inertia = strikes.map((strike, at) => 2 / (length * (volatilities[at].value * strike) ** 2));
  const [left, middle, right] = [0, 1, 2].map((side) =>
    strikes.map((_, at) => mean[side][at] * (inertia[at + side - 1] ?? 0) - difference[side][at]),
  );
  const pivots = new Float64Array(last + 1);
  for (let at = 1; at < last; at++) pivots[at] = 1 / (middle[at] - left[at] * right[at - 1] * pivots[at - 1]);
  let moves = new Float64Array(0);

  /** Turns the right-hand sides in some columns of `moves` into the moves. */
  const solve = (columns: number, from: number, to: number): void => {
    for (let at = 1; at < last; at++) {
      const [below, pivot] = [left[at], pivots[at]];
      for (let i = at * columns + from; i < at * columns + to; i++)
        moves[i] = (moves[i] - below * moves[i - columns]) * pivot;
    }
    for (let at = last - 1; at > 0; at--) {
      const above = right[at] * pivots[at];
      for (let i = at * columns + from; i < at * columns + to; i++) moves[i] -= above * moves[i + columns];
    }
  };
  return ({ columns, values }) => {
    if (moves.length !== values.length) moves = new Float64Array(values.length);
    for (let at = 1; at < last; at++) {
      const [below, above] = [difference[0][at], difference[2][at]];
      for (let i = at * columns; i < (at + 1) * columns; i++)
        moves[i] = below * (values[i - columns] - values[i]) + above * (values[i + columns] - values[i]);
    }
    solve(columns, 0, 1);
    for (let at = 1; at < last && columns > 1; at++) {
      const { first, slopes } = volatilities[at];
      const push = 2 * inertia[at] * moves[at * columns];
      for (let row = Math.max(at - 1, 1); row <= Math.min(at + 1, last - 1); row++) {
        const weight = mean[1 + at - row][row] * push;
        for (let j = 0; j < slopes.length; j++) moves[row * columns + 1 + first + j] += weight * slopes[j];
      }
    }
    solve(columns, 1, columns);
    for (let i = 0; i < values.length; i++) values[i] += moves[i];
  };
}

/** The calls some time later. */
export function advance(
  grid: StrikeGrid,
  calls: Calls,
  volatilities: NodeVolatility[],
  time: number,
  steps: number,
): Calls {
  const stage = implicitStep(grid, volatilities, time / steps / 4);
  const { columns } = calls;
  let values = calls.values.slice();
  for (let step = 0; step < steps; step++) {
    const total = new Float64Array(values.length);
    for (const weight of STAGES) {
      stage({ columns, values });
      for (let i = 0; i < total.length; i++) total[i] += weight * values[i];
    }
    values = total;
  }
  return { columns, values };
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
