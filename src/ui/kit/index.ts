/** What a view is built from. Importing this registers `sc-plot`, `sc-table`, `sc-number` and `sc-menu`. */
import './number-field.ts';
import './plot.ts';
import './table.ts';

export { counted } from '../../io/counted.ts';
export { domainOf, type Axis, type Frame } from './axes.ts';
export { checkField, segments, segmentsField, select, selectField } from './choices.ts';
export { copyText } from './clipboard.ts';
export { download } from './download.ts';
export { PageElement, property, state } from './element.ts';
export { focusInvalid } from './focus-invalid.ts';
export { icon, iconButton } from './icons.ts';
export { attempt, messageOf } from './messages.ts';
export { rounded } from './number-text.ts';
export type { Plot, Region } from './plot-spec.ts';
export { paintDots } from './plot.ts';
export { marker, seriesColor, swatch } from './series.ts';
export { exportButtons } from './table-export.ts';
export { View, type BackendChoice, type ViewEntry } from './view.ts';
export { wholeField } from './whole-field.ts';
export { isAbort, TaskWorker, type TaskError } from './worker.ts';
