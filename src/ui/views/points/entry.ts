import type { ViewEntry } from '../../kit/view.ts';

export default {
  id: 'points',
  title: 'Points',
  order: 20,
  topic: 'points-view',
  load: () => import('./view.ts'),
} satisfies ViewEntry;
