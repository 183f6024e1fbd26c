import type { ViewEntry } from '../../kit/view.ts';

export default {
  id: 'data',
  title: 'Data',
  order: 10,
  topic: 'own-data',
  load: () => import('./view.ts'),
} satisfies ViewEntry;
