import erfc from '@stdlib/math-base-special-erfc';

export function normalDensity(x: number): number {
  return Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);
}

export function normalCdf(x: number): number {
  return 0.5 * erfc(-x * Math.SQRT1_2);
}

// The quantile is Wichura's PPND16 (1988), with a relative error near 1e-16.

function centralQuantile(q: number): number {
  const r = 0.180625 - q * q;
  // prettier-ignore
  return q * (((((((2509.0809287301227 * r + 33430.57558358813) * r + 67265.7709270087) * r + 45921.95393154987) * r
    + 13731.69376550946) * r + 1971.5909503065513) * r + 133.14166789178438) * r + 3.3871328727963665)
    / (((((((5226.495278852854 * r + 28729.085735721943) * r + 39307.89580009271) * r + 21213.794301586597) * r
    + 5394.196021424751) * r + 687.1870074920579) * r + 42.31333070160091) * r + 1);
}

/** The positive x whose upper tail has the probability exp(logTail), for tails under 0.075. */
function tailQuantile(logTail: number): number {
  const root = Math.sqrt(-logTail);
  if (root <= 5) {
    const r = root - 1.6;
    // prettier-ignore
    return (((((((7.745450142783414e-4 * r + 0.022723844989269184) * r + 0.2417807251774506) * r + 1.2704582524523684) * r
      + 3.6478483247632045) * r + 5.769497221460691) * r + 4.630337846156546) * r + 1.4234371107496835)
      / (((((((1.0507500716444169e-9 * r + 5.475938084995345e-4) * r + 0.015198666563616457) * r + 0.14810397642748008) * r
      + 0.6897673349851) * r + 1.6763848301838038) * r + 2.053191626637759) * r + 1);
  }
  const r = root - 5;
  // prettier-ignore
  return (((((((2.0103343992922881e-7 * r + 2.7115555687434876e-5) * r + 0.0012426609473880784) * r + 0.026532189526576124) * r
    + 0.29656057182850487) * r + 1.7848265399172913) * r + 5.463784911164114) * r + 6.657904643501103)
    / (((((((2.0442631033899397e-15 * r + 1.421511758316446e-7) * r + 1.8463183175100548e-5) * r + 7.868691311456133e-4) * r
    + 0.014875361290850615) * r + 0.1369298809227358) * r + 0.599832206555888) * r + 1);
}

/** The standard normal quantile of a probability strictly between 0 and 1. */
export function normalQuantile(p: number): number {
  if (Math.abs(p - 0.5) <= 0.425) return centralQuantile(p - 0.5);
  return p < 0.5 ? -tailQuantile(Math.log(p)) : tailQuantile(Math.log(1 - p));
}

/** The standard normal quantile of exp(logP), which keeps both tails: near 1, -logP is the distance from 1. */
export function normalQuantileOfLog(logP: number): number {
  const p = Math.exp(logP);
  if (Math.abs(p - 0.5) <= 0.425) return centralQuantile(p - 0.5);
  return p < 0.5 ? -tailQuantile(logP) : tailQuantile(Math.log(-Math.expm1(logP)));
}

/** The middle of a coordinate's cell of width 2^-32: never 0 or 1. */
export function toUniform(coordinate: number): number {
  return (coordinate + 0.5) * 2 ** -32;
}
