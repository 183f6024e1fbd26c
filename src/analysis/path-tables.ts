/** The path figures as tables. The page's main thread loads this, so it imports nothing that computes them. */
import type { Provenance, Table } from '../io/export/index.ts';
import { EFFECTIVE_SHARE, pathLimits, pathNames, pathTitles } from './path-choices.ts';
import type { PathFigures } from './path-figures.ts';

export function pathProvenance({ request }: PathFigures): Provenance {
  return { scenario: request, seed: request.seed, backend: 'cpu' };
}

function stageTable({ request, times, levels, stages }: PathFigures): Omit<Table, 'provenance'> {
  return {
    title: `Stages of a path: ${pathTitles[request.path]}`,
    columns: [
      { key: 'date', title: 'Date' },
      { key: 'time', title: 'Time' },
      ...stages.map(({ normals }) => ({ key: `after${normals}`, title: `After ${normals}`, decimals: 4 })),
      { key: 'level', title: 'Whole path', decimals: 4 },
    ],
    rows: times.map((time, date) => [date + 1, time, ...stages.map((stage) => stage.levels[date]), levels[date]]),
    notes: ['After k normals, the others are held at 0. That is the mean of the path given the first k.'],
  };
}

function eigenvalueTable({ eigenvalues, shares }: PathFigures): Omit<Table, 'provenance'> {
  const needed = (name: keyof typeof shares): number => shares[name].findIndex((share) => share >= EFFECTIVE_SHARE) + 1;
  return {
    title: 'Eigenvalues',
    columns: [
      { key: 'k' },
      { key: 'eigenvalue', title: 'Eigenvalue' },
      { key: 'share', title: 'First k', percent: true, decimals: 2 },
      ...pathNames.map((key) => ({ key, title: pathTitles[key], percent: true, decimals: 2 })),
    ],
    rows: eigenvalues.map((value, k) => [
      k + 1,
      value,
      shares.eigenvalues[k],
      ...pathNames.map((name) => shares[name][k]),
    ]),
    notes: [
      "The shares are of the path's variance: in the first k eigenvalues, and in the first k normals of each construction.",
      `99% takes ${needed('eigenvalues')} eigenvalues. It takes ${needed('walk')} normals of walk, ${needed('bridge')} of bridge and ${needed('pca')} of pca, which is exact for the first ${pathLimits.vectors} components.`,
    ],
  };
}

function eigenvectorTable({ times, eigenvectors }: PathFigures): Omit<Table, 'provenance'> {
  return {
    title: 'Eigenvectors',
    columns: [
      { key: 'date', title: 'Date' },
      { key: 'time', title: 'Time' },
      ...eigenvectors.map((_, k) => ({ key: `v${k + 1}`, decimals: 5 })),
    ],
    rows: times.map((time, date) => [date + 1, time, ...eigenvectors.map((vector) => vector[date])]),
  };
}

export function pathTables(figures: PathFigures): Record<'stages' | 'eigenvalues' | 'eigenvectors', Table> {
  const provenance = pathProvenance(figures);
  return {
    stages: { ...stageTable(figures), provenance },
    eigenvalues: { ...eigenvalueTable(figures), provenance },
    eigenvectors: { ...eigenvectorTable(figures), provenance },
  };
}
