import { LuDecomposition, Matrix } from 'ml-matrix';

/**
 * Makes a function that interpolates at Chebyshev nodes. It takes a function of a place from 0 to 1, and gives the
 * polynomial's coefficients, the lowest first, in a variable that runs from `from` to 1 instead.
 */
export function interpolator(terms: number, from: number): (f: (place: number) => number) => number[] {
  const places = Array.from({ length: terms }, (_, i) => (1 - Math.cos((Math.PI * (i + 0.5)) / terms)) / 2);
  const powers = places.map((place) => places.map((_, power) => (from + place * (1 - from)) ** power));
  const weights = new LuDecomposition(powers).solve(Matrix.eye(terms)).to2DArray();
  return (f) => {
    const values = places.map((place) => f(place));
    // Taking out a value keeps its size from magnifying the rounding of the weights.
    const level = values[terms >> 1];
    return weights.map((row, power) => {
      let total = 0;
      for (let i = 0; i < terms; i++) total += row[i] * (values[i] - level);
      return power === 0 ? total + level : total;
    });
  };
}
