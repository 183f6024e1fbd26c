import { exponential } from './exponential.ts';
import { gamma } from './gamma.ts';
import { generalizedPareto } from './generalized-pareto.ts';
import { lognormal } from './lognormal.ts';
import { meanCv } from './mean-cv.ts';
import { normal } from './normal.ts';
import { pareto } from './pareto.ts';
import { student } from './student.ts';
import { defaultEvent, table } from './table.ts';
import { uniform } from './uniform.ts';
import { weibull } from './weibull.ts';

/** The margins that are made of no others, so that each can be the size of a claim. */
export const simpleMargins = [
  lognormal,
  normal,
  pareto,
  gamma,
  exponential,
  weibull,
  student,
  uniform,
  meanCv,
  generalizedPareto,
  defaultEvent,
  table,
] as const;
