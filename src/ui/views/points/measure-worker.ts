import { copulaDiscrepancy } from '../../../analysis/discrepancy-copula.ts';
import { pairSpearman } from '../../../copulas/copula.ts';
import { boxDiscrepancies, l2Discrepancies, withoutL2 } from '../../../analysis/discrepancy-report.ts';
import { varianceShares, type LognormalSum, type VarianceShares } from '../../../analysis/variance-share.ts';
import { copulas } from '../../../copulas/index.ts';
import { dot } from '../../../math/matrix.ts';
import { kendallTau, meanRanks } from '../../../math/ranks.ts';
import { parseWith } from '../../../scenario/parse.ts';
import { serve } from '../../kit/serve.ts';

export interface CopulaFigures {
  tau: { sample: number; copula: number };
  rho: { sample: number; copula: number };
  discrepancy: { value: number; exact: boolean };
}

/** The distribution functions of these take a quadrature, so they get fewer boxes. */
const ELLIPTICAL = ['gaussian', 't'];

function copulaFigures({
  copula: given,
  columns,
}: {
  copula: { type: string };
  columns: Float64Array[];
}): CopulaFigures {
  const copula = copulas.setUp(parseWith(copulas.schema, given), 2);
  const cdf = (u: number, v: number): number => copula.cdf([u, v]);
  const ranks = columns.map(meanRanks);
  const [x, y] = ranks.map((column) => column.map((rank) => rank - (column.length + 1) / 2));
  return {
    tau: { sample: kendallTau(ranks[0], ranks[1]), copula: copula.tau(0, 1) },
    rho: { sample: dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)) || 0, copula: pairSpearman(copula) },
    discrepancy: copulaDiscrepancy(columns[0], columns[1], cdf, ELLIPTICAL.includes(given.type) ? 512 : 1024),
  };
}

const tasks = {
  boxes: boxDiscrepancies,
  l2: l2Discrepancies,
  withoutL2: ({ samples, dimensions }: { samples: number; dimensions: number }) => withoutL2(samples, dimensions),
  copula: copulaFigures,
  shares: ({ basket, path }: { basket: LognormalSum; path: VarianceShares['path'] }) => varianceShares(basket, path),
};

export type Served = typeof tasks;

serve(tasks);
