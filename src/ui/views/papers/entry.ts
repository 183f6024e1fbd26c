import type { ViewEntry } from '../../kit/view.ts';

export default {
  id: 'papers',
  title: 'Papers',
  order: 40,
  topic: 'papers',
  load: () => import('./view.ts'),
} satisfies ViewEntry;
