import type { ViewEntry } from '../../kit/view.ts';

export default {
  id: 'lattice',
  title: 'Lattice',
  order: 30,
  topic: 'lattices',
  load: () => import('./view.ts'),
} satisfies ViewEntry;
