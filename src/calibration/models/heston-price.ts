/** European prices under Heston's (1993) model, by Lewis's (2001) Fourier integral. */
import { blackPrice } from '../../math/black.ts';

export interface HestonParameters {
  v0: number;
  kappa: number;
  theta: number;
  xi: number;
  rho: number;
}

const MOST_NODES = 20_000;
/** The integral ends where its terms stay below this share of the forward. */
const NEGLIGIBLE = 1e-13;

/**
 * The characteristic function of log(price / forward) at u - i/2, in the form of Albrecher and others (2007), which has
 * no branch cut.
 */
function characteristic({ v0, kappa, theta, xi, rho }: HestonParameters, years: number, u: number): [number, number] {
  // b = kappa - i rho xi (u - i/2), and d is the root of b^2 + xi^2 (u^2 + 1/4), whose real part is positive.
  const [bRe, bIm] = [kappa - (rho * xi) / 2, -rho * xi * u];
  const [squareRe, squareIm] = [bRe * bRe - bIm * bIm + xi * xi * (u * u + 0.25), 2 * bRe * bIm];
  const dRe = Math.sqrt((Math.sqrt(squareRe * squareRe + squareIm * squareIm) + squareRe) / 2);
  const dIm = squareIm / (2 * dRe);
  // h = (1 - exp(-d years)) / d, and q = 1 + (b - d) h / 2.
  const decay = Math.exp(-dRe * years);
  const [gapRe, gapIm] = [1 - decay * Math.cos(dIm * years), decay * Math.sin(dIm * years)];
  const dNorm = dRe * dRe + dIm * dIm;
  const [hRe, hIm] = [(gapRe * dRe + gapIm * dIm) / dNorm, (gapIm * dRe - gapRe * dIm) / dNorm];
  const [mRe, mIm] = [bRe - dRe, bIm - dIm];
  const [qRe, qIm] = [1 + (mRe * hRe - mIm * hIm) / 2, (mRe * hIm + mIm * hRe) / 2];
  // The exponent is kappa theta ((b - d) years - 2 log q) / xi^2 - v0 (u^2 + 1/4) h / (2 q).
  const qNorm = qRe * qRe + qIm * qIm;
  const [level, start] = [(kappa * theta) / (xi * xi), (v0 * (u * u + 0.25)) / (2 * qNorm)];
  const size = Math.exp(level * (mRe * years - Math.log(qNorm)) - start * (hRe * qRe + hIm * qIm));
  const angle = level * (mIm * years - 2 * Math.atan2(qIm, qRe)) - start * (hIm * qRe - hRe * qIm);
  return [size * Math.cos(angle), size * Math.sin(angle)];
}

/**
 * The undiscounted prices of the options out of the money: puts below the forward, and calls from there on. `kappa` and
 * `xi` must be above 0.
 *
 * The integral is of the difference from Black's model with the same mean variance, which has no poles. The trapezoid
 * rule's only error is then that difference at log strikes one `period` away, so the period must reach past the tails.
 */
export function hestonPrices(
  parameters: HestonParameters,
  forward: number,
  years: number,
  strikes: number[],
): number[] {
  const { v0, kappa, theta, xi } = parameters;
  const memory = -Math.expm1(-kappa * years) / kappa;
  const variance = theta * years + (v0 - theta) * memory;
  const logStrikes = strikes.map((strike) => Math.log(forward / strike));
  const period = Math.max(...logStrikes.map(Math.abs)) + 10 * Math.sqrt(variance) + Math.min(40, 20 * xi * memory);
  const step = (2 * Math.PI) / period;
  const [real, imaginary]: number[][] = [[], []];
  for (let node = 0, quiet = 0; node < MOST_NODES && quiet < 4; node++) {
    const u = (node + 0.5) * step;
    const [re, im] = characteristic(parameters, years, u);
    const weight = step / (Math.PI * (u * u + 0.25));
    real.push(weight * (re - Math.exp((-variance * (u * u + 0.25)) / 2)));
    imaginary.push(weight * im);
    quiet = Math.abs(real[node]) + Math.abs(imaginary[node]) < NEGLIGIBLE ? quiet + 1 : 0;
  }
  return strikes.map((strike, j) => {
    const angle = step * logStrikes[j];
    const [turnCos, turnSin] = [Math.cos(angle), Math.sin(angle)];
    let [cos, sin, total] = [Math.cos(angle / 2), Math.sin(angle / 2), 0];
    for (let node = 0; node < real.length; node++) {
      total += real[node] * cos - imaginary[node] * sin;
      const next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
    }
    return (
      blackPrice(forward, strike, Math.sqrt(variance), strike < forward ? -1 : 1) - Math.sqrt(forward * strike) * total
    );
  });
}
