import type { Result } from '../../engine/results/result.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { attempt, messageOf, warn } from '../kit/messages.ts';
import { decodeLink, encodeLink } from './link.ts';
import { enlarged } from './opening-size.ts';
import { readJsonText, scenarioFrom } from './scenario-input.ts';
import { UndoStack } from './undo.ts';

/** Browsers throttle pages that rewrite their address at every step of a drag. */
const ADDRESS_PAUSE_MS = 300;

/** The scenario with its undo history, and the open view, kept in step with the address: `#s=LINK&view=ID&table=ID`. */
export class Session {
  view = '';
  /** The table that is chosen in the open view. */
  table = '';
  /** Counts the times that the scenario was replaced, not edited. The form then drops text that it could not read. */
  replacements = 0;
  private stack: UndoStack<Scenario>;
  /** The preset that the page opened with, until the first run is complete. */
  private opening?: Scenario;
  private readonly changed: () => void;
  private link?: string;
  /**
   * Tags the browser's history entries since the last opened link. Their addresses hold older versions of the scenario,
   * so Back and Forward among them change only the view.
   */
  private visit = Math.random();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(first: Scenario, changed: () => void) {
    this.opening = scenarioFrom(first);
    this.stack = new UndoStack(this.opening);
    this.changed = changed;
  }

  get scenario(): Scenario {
    return this.stack.current;
  }

  get canUndo(): boolean {
    return this.stack.canUndo;
  }

  get canRedo(): boolean {
    return this.stack.canRedo;
  }

  async start(): Promise<void> {
    await this.readAddress();
    this.stack = new UndoStack(this.scenario);
    // Unlike hashchange, this comes before a pending write can put the old view on the new entry.
    addEventListener('popstate', () => void this.readAddress().then(this.changed));
  }

  /** Hears of a complete run. If that was of the untouched opening preset and very quick, it takes larger sizes and says so. */
  fitOpening(scenario: Scenario, result: Result): boolean {
    const untouched = scenario === this.opening && scenario === this.scenario && !this.canRedo;
    const larger = untouched && enlarged(scenario, result);
    this.opening = undefined;
    if (!larger) return false;
    this.stack = new UndoStack(larger);
    this.publish();
    return true;
  }

  /** A new scenario. */
  set(scenario: Scenario): void {
    this.replacements++;
    this.edit(scenario);
  }

  /** A change in the form. Quick changes of one `field` are a single step to undo. */
  edit(scenario: Scenario, field?: string): void {
    this.stack.push(scenario, field);
    this.publish();
  }

  openFile(file: File): Promise<void> {
    return attempt(`${file.name} could not be opened`, async () => {
      if (file.size > limits.scenarioBytes)
        throw new Error(`it has ${file.size} bytes; the limit is ${limits.scenarioBytes}`);
      this.set(scenarioFrom(await readJsonText(new Uint8Array(await file.arrayBuffer()))));
    });
  }

  /** Undoes with -1 and redoes with 1. */
  move(steps: number): void {
    this.stack.move(steps);
    this.replacements++;
    this.publish();
  }

  show(view: string): void {
    if (view === this.view) return;
    Object.assign(this, { view, table: '' });
    history.pushState(this.visit, '', this.address());
    this.changed();
  }

  chooseTable(table: string): void {
    this.table = table;
    history.replaceState(this.visit, '', this.address());
    this.changed();
  }

  address(view = this.view): string {
    const table = view === this.view && this.table && `table=${encodeURIComponent(this.table)}`;
    const url = new URL(location.href);
    url.hash = [this.link && `s=${this.link}`, view && `view=${view}`, table].filter(Boolean).join('&');
    return url.href;
  }

  /** Puts the scenario in the address, and says whether it fitted. */
  async writeAddress(): Promise<boolean> {
    const { scenario } = this;
    const link = await encodeLink(scenario).catch(() => undefined);
    if (scenario !== this.scenario) return this.writeAddress();
    this.link = link;
    history.replaceState(this.visit, '', this.address());
    this.changed();
    return link !== undefined;
  }

  private publish(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.writeAddress(), ADDRESS_PAUSE_MS);
    this.changed();
  }

  private async readAddress(): Promise<void> {
    const parts = new URLSearchParams(location.hash.slice(1));
    const link = parts.get('s');
    this.view = parts.get('view') ?? '';
    this.table = parts.get('table') ?? '';
    if (link === null) return void this.writeAddress();
    if (history.state === this.visit) return history.replaceState(this.visit, '', this.address());
    const known = typeof history.state === 'number' ? history.state : undefined;
    try {
      if (link !== this.link) {
        this.stack.push(scenarioFrom(await decodeLink(link)));
        this.replacements++;
        this.link = link;
        this.visit = Math.random();
      }
      this.visit = known ?? this.visit;
      history.replaceState(this.visit, '');
    } catch (error) {
      warn(`The link could not be opened: ${messageOf(error)}. Nothing else has changed.`);
    }
  }
}
