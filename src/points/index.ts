import type { PointSetName } from '../pipeline/method.ts';
import { faure } from './faure.ts';
import { grid } from './grid.ts';
import { halton } from './halton.ts';
import { hammersley } from './hammersley.ts';
import { korobov } from './korobov.ts';
import { kronecker } from './kronecker.ts';
import { lattice } from './lattice.ts';
import { lcg } from './lcg.ts';
import { lhs } from './lhs.ts';
import type { PointSet } from './point-set.ts';
import { random } from './random.ts';
import { sobol } from './sobol.ts';

export const pointSets: Record<PointSetName, PointSet> = {
  sobol,
  random,
  lhs,
  halton,
  hammersley,
  faure,
  lattice,
  korobov,
  kronecker,
  lcg,
  grid,
};
