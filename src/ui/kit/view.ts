import type { Scenario } from '../../scenario/schema.ts';
import { PageElement, property } from './element.ts';

export type BackendChoice = 'auto' | 'gpu' | 'cpu';

export interface Adapter {
  backend: 'gpu' | 'cpu';
  adapter: string;
}

/** The default export of `views/NAME/entry.ts`. Everything else of a view is fetched when it is first opened. */
export interface ViewEntry {
  /** Its name in the address. */
  id: string;
  title: string;
  /** Its place among the tabs; the workbench is 0. */
  order: number;
  /** Its page of the manual. */
  topic: string;
  /** Imports the module whose default export is the view's class. The shell registers the element. */
  load(): Promise<{ default: new () => View }>;
}

/** A tab of the page. It keeps its state while another tab is open, but is disconnected. */
export class View extends PageElement {
  static override properties: (typeof PageElement)['properties'] = {
    scenario: property,
    backend: property,
    table: property,
  };
  /** What the workbench holds, which may be invalid while it is being edited. */
  declare scenario: Scenario;
  declare backend: BackendChoice;
  /** The table that the address names, if any. A view changes it with a `table-change` event. */
  declare table: string;

  /** Loads a scenario into the workbench, as one step that can be undone, and shows it there. */
  protected openInWorkbench(scenario: Scenario): void {
    this.emit('scenario-change', scenario);
  }
}
