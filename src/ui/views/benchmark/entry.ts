import type { ViewEntry } from '../../kit/view.ts';

export default {
  id: 'benchmark',
  title: 'Benchmark',
  order: 50,
  topic: 'performance',
  load: () => import('./view.ts'),
} satisfies ViewEntry;
