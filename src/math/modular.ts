/** The units modulo n, for n up to 2^32. */

/** a b mod modulus, exactly, for numbers up to 2^32. */
export function multiplyMod(a: number, b: number, modulus: number): number {
  return (((a * Math.floor(b / 65536)) % modulus) * 65536 + a * (b % 65536)) % modulus;
}

export function powerMod(base: number, exponent: number, modulus: number): number {
  let power = 1 % modulus;
  for (let square = base % modulus, rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2) power = multiplyMod(power, square, modulus);
    square = multiplyMod(square, square, modulus);
  }
  return power;
}

/** base^0 to base^(count - 1). */
export function powersMod(base: number, count: number, modulus: number): Uint32Array {
  const powers = new Uint32Array(count);
  for (let i = 0, power = 1 % modulus; i < count; i++, power = multiplyMod(power, base, modulus)) powers[i] = power;
  return powers;
}

/** The inverse of a unit, by Euclid's algorithm. */
export function inverseMod(unit: number, modulus: number): number {
  let [remainder, next, coefficient, nextCoefficient] = [modulus, unit % modulus, 0, 1];
  while (next > 0) {
    const quotient = Math.floor(remainder / next);
    [remainder, next] = [next, remainder - quotient * next];
    [coefficient, nextCoefficient] = [nextCoefficient, coefficient - quotient * nextCoefficient];
  }
  return (coefficient + modulus) % modulus;
}

export function primeFactors(n: number): number[] {
  const factors = [];
  let rest = n;
  for (let divisor = 2; divisor * divisor <= rest; divisor++) {
    if (rest % divisor === 0) factors.push(divisor);
    while (rest % divisor === 0) rest /= divisor;
  }
  return rest > 1 ? [...factors, rest] : factors;
}

/** Euler's totient: how many of 1 to n are coprime to n. */
export function unitCount(n: number): number {
  return primeFactors(n).reduce((count, prime) => (count / prime) * (prime - 1), n);
}

/** Makes the function that gives a unit's order: the first positive power of it that is 1. */
export function orderModulo(modulus: number): (unit: number) => number {
  const units = unitCount(modulus);
  const primes = primeFactors(units);
  return (unit) => {
    let order = units;
    for (const prime of primes)
      while (order % prime === 0 && powerMod(unit, order / prime, modulus) === 1) order /= prime;
    return order;
  };
}

/** The smallest number whose powers are all the units of a prime. */
export function primitiveRoot(prime: number): number {
  const order = orderModulo(prime);
  let root = 1;
  while (order(root) !== prime - 1) root++;
  return root;
}
