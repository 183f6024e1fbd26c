import { html, nothing, type TemplateResult } from 'lit';
import type { Scenario } from '../../scenario/schema.ts';
import { withMadeUpName } from '../form/naming.ts';
import type { Manual } from '../help/manual.ts';
import { PageElement } from '../kit/element.ts';
import { openHelp } from '../kit/help.ts';
import { icon } from '../kit/icons.ts';
import '../kit/menu.ts';
import { attempt, messageOf } from '../kit/messages.ts';
import { readPreference, writePreference } from '../kit/preferences.ts';
import { Query } from '../kit/query.ts';
import type { BackendChoice, View, ViewEntry } from '../kit/view.ts';
import { presets } from '../session/presets.ts';
import { presetScenario, scenarioFrom } from '../session/scenario-input.ts';
import { Session } from '../session/session.ts';
import { Workbench } from '../workbench/workbench.ts';
import { engine } from '../worker/engine.ts';
import { adapterMenu, BACKENDS, webGpuHelp } from './adapter.ts';
import { acceptDrops } from './file-drop.ts';
import './toasts.ts';
import { welcome } from './welcome.ts';

const entries = Object.values(
  import.meta.glob<ViewEntry>('../views/*/entry.ts', { eager: true, import: 'default' }),
).sort((a, b) => a.order - b.order);

const THEMES = ['system', 'light', 'dark'] as const;

function setTheme(theme: string): void {
  document.documentElement.dataset.theme = theme;
  dispatchEvent(new Event('theme-change'));
}

/** The bar with its tabs, and the view that is open. */
class App extends PageElement {
  private readonly session = new Session(presetScenario(presets[0]), () => this.requestUpdate());
  private readonly views = new Map<string, View | TemplateResult>();
  private readonly workbench = new Workbench();
  private readonly adapter = new Query(this, (backend: BackendChoice) => engine.call('adapter', backend));
  private backend: BackendChoice = readPreference('backend', BACKENDS);
  private started = false;
  /** Someone who follows a link has come for what it holds. */
  private welcoming = !location.hash.includes('s=') && readPreference('welcome', ['due', 'done']) === 'due';

  constructor() {
    super();
    addEventListener('keydown', (event) => this.undoByKey(event));
    addEventListener('help-open', (event) => void this.showManual((event as CustomEvent<string>).detail));
    acceptDrops(this.session, async (view) => {
      if (!this.views.has(view)) await this.load(entries.find(({ id }) => id === view)!);
      this.session.show(view);
      await this.updateComplete;
    });
  }

  /** In a text field the keys stay the browser's, and undo typing. */
  private undoByKey(event: KeyboardEvent): void {
    const typing = (event.target as Element).matches('textarea, input[type=text], .formula, dialog *');
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (typing || !this.workbench.isConnected || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    this.session.move(key === 'y' || event.shiftKey ? 1 : -1);
  }

  private readonly chooseBackend = (backend: BackendChoice): void => {
    this.backend = backend;
    writePreference('backend', backend);
    this.requestUpdate();
  };

  private showManual(topic: string): Promise<void> {
    return attempt('The manual could not be opened', async () => {
      await import('../help/manual.ts');
      await this.querySelector<Manual>('sc-manual')!.show(topic);
    });
  }

  private readonly endWelcome = (scenario?: Scenario): void => {
    this.welcoming = false;
    writePreference('welcome', 'done');
    if (scenario) this.session.set(scenario);
    this.requestUpdate();
  };

  private renderWorkbench(): Workbench {
    const { session, backend, adapter, workbench } = this;
    const missing = !adapter.pending && backend !== 'cpu' && adapter.last?.value.backend !== 'gpu';
    workbench.requestUpdate();
    return Object.assign(workbench, {
      session,
      backend,
      scenario: session.scenario,
      notice: [this.welcoming ? welcome(this.endWelcome) : nothing, missing ? webGpuHelp() : nothing],
    });
  }

  protected override async firstUpdated(): Promise<void> {
    setTheme(readPreference('theme', THEMES));
    await this.session.start();
    this.started = true;
    this.requestUpdate();
  }

  private async load({ id, title, load }: ViewEntry): Promise<void> {
    try {
      const { default: Element } = await load();
      if (!customElements.getName(Element)) customElements.define(`sc-${id}-view`, Element);
      this.views.set(id, new Element());
    } catch (error) {
      this.views.set(
        id,
        html`<div class="view">
          <p class="notice danger" role="alert">
            The ${title} view could not be loaded (${messageOf(error)}). Reload the page to try again.
          </p>
        </div>`,
      );
    }
    this.requestUpdate();
  }

  private renderView(entry: ViewEntry): unknown {
    if (!this.views.has(entry.id)) {
      this.views.set(entry.id, html`<p class="view muted">Loading…</p>`);
      void this.load(entry);
    }
    const view = this.views.get(entry.id)!;
    return view instanceof HTMLElement
      ? Object.assign(view, { scenario: this.session.scenario, backend: this.backend, table: this.session.table })
      : view;
  }

  private open({ detail }: CustomEvent<Scenario>): void {
    void attempt('The scenario could not be opened', () => {
      this.session.set(withMadeUpName(scenarioFrom(detail)));
      this.session.show('');
      scrollTo(0, 0);
    });
  }

  private renderTab({ id, title }: { id: string; title: string }, current: string): TemplateResult {
    const follow = (event: MouseEvent): void => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.session.show(id);
    };
    return html`<a href=${this.session.address(id)} aria-current=${id === current ? 'page' : nothing} @click=${follow}
      >${title}</a
    >`;
  }

  override render(): TemplateResult {
    const entry = entries.find(({ id }) => id === this.session.view);
    const found = this.adapter.ask(this.backend);
    const adapter = entry || !found ? found : (this.workbench.computedOn ?? found);
    const themes = THEMES.map((theme) => ({
      label: { system: 'As the system', light: 'Light', dark: 'Dark' }[theme],
      action(): void {
        setTheme(theme);
        writePreference('theme', theme);
      },
    }));
    return html`<header class="bar">
        <h1><img src="./icon.svg" alt="" width="22" height="22" />Supercube</h1>
        <nav aria-label="Views">
          ${[{ id: '', title: 'Workbench' }, ...entries].map((tab) => this.renderTab(tab, entry?.id ?? ''))}
        </nav>
        <div class="row">
          ${adapterMenu(adapter ?? (this.adapter.error && 'none'), this.backend, this.chooseBackend)}
          <button type="button" class="quiet" @click=${() => openHelp(entry?.topic ?? 'first-price')}>
            ${icon('help')}Help
          </button>
          <sc-menu label="Theme" look="quiet" .face=${icon('theme')} .items=${themes}></sc-menu>
        </div>
      </header>
      <main
        @scenario-change=${this.open}
        @table-change=${({ detail }: CustomEvent<string>) => this.session.chooseTable(detail)}
        @adapter-change=${() => this.requestUpdate()}
      >
        ${!this.started ? nothing : entry ? this.renderView(entry) : this.renderWorkbench()}
      </main>
      <sc-manual></sc-manual><sc-toasts></sc-toasts>`;
  }
}

customElements.define('sc-app', App);
