/**
 * The k-th derivative of the Gumbel, Frank, Joe and Ali-Mikhail-Haq generators is a simple factor times a polynomial
 * with positive coefficients (Hofert, Mächler and McNeil 2012). A step of the conditional method shrinks the
 * polynomial's variable by exp(-s). With its terms normalized to weights p_i, the step solves
 *
 *     G(s) + h(s) = -log v,   G(s) = -log sum p_i exp(-i s),
 *
 * where h comes from the simple factor. No part of this cancels, so it holds in float32 and in 100 dimensions.
 */

/** log |coefficient| of each order's polynomial, lowest power first, in rows of `dimension`. */
export function coefficientTable(dimension: number, rows: number[][]): Float64Array {
  const table = new Float64Array(dimension * dimension);
  rows.forEach((row, order) => {
    const logs = row.map((coefficient) => Math.log(Math.max(coefficient, 1e-300)));
    table.set(logs, order * dimension);
  });
  return table;
}

/**
 * The polynomials of orders 1 to `count`, each scaled to a largest coefficient of 1. The first is constant, and from
 * order k to the next a_i becomes keep(k, i) a_i + lift(k, i) a_(i-1).
 */
export function polynomials(
  count: number,
  keep: (order: number, power: number) => number,
  lift: (order: number, power: number) => number,
): number[][] {
  const rows = [[1]];
  for (let order = 1; order < count; order++) {
    const last = rows[order - 1];
    const row = [...last, 0].map((value, i) => keep(order, i) * value + (i > 0 ? lift(order, i) * last[i - 1] : 0));
    const largest = Math.max(...row);
    rows.push(row.map((value) => value / largest));
  }
  return rows;
}
