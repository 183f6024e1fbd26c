/** Complex numbers. The functions keep their relative precision near 0. */
export interface Complex {
  re: number;
  im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const scaled = (a: Complex, by: number): Complex => complex(a.re * by, a.im * by);
/** a + by x b. */
export const plus = (a: Complex, b: Complex, by = 1): Complex => complex(a.re + by * b.re, a.im + by * b.im);
export const times = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const over = (a: Complex, { re, im }: Complex): Complex =>
  scaled(times(a, complex(re, -im)), 1 / (re * re + im * im));

/** The root of a number whose real part is positive. */
export function sqrt({ re, im }: Complex): Complex {
  const real = Math.sqrt((Math.sqrt(re * re + im * im) + re) / 2);
  return complex(real, im / (2 * real));
}

export function expm1({ re, im }: Complex): Complex {
  const [grown, sine] = [Math.expm1(re), Math.sin(im / 2)];
  return complex(grown - 2 * sine * sine * (1 + grown), (1 + grown) * Math.sin(im));
}

export const log1p = ({ re, im }: Complex): Complex =>
  complex(Math.log1p(re * (2 + re) + im * im) / 2, Math.atan2(im, 1 + re));
