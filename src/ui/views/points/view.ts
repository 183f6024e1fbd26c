import { html, nothing, type TemplateResult } from 'lit';
import { cache } from 'lit/directives/cache.js';
import { messageOf, segments, state, View } from '../../kit/index.ts';
import { sampler } from './clients.ts';
import './copula-panel.ts';
import './limit-panel.ts';
import './paths-panel.ts';
import './points.css';
import './sets-panel.ts';
import './variance-panel.ts';
import type { Catalogue } from './worker.ts';

const PANELS = {
  sets: { label: 'Point sets', about: 'The points that the back end really makes, and how evenly they fill the cube.' },
  copula: { label: 'Copula', about: 'How a sampler bends even points into a sample of a copula.' },
  paths: {
    label: 'Paths',
    about: 'How a construction builds a Brownian path, and the principal components of that path.',
  },
  variance: {
    label: 'Effective dimension',
    about: 'Points are most even in their first dimensions, so a construction should put the variance there.',
  },
  limit: {
    label: 'LHSD limit',
    about: "As n grows, n times LHSD's variance approaches a limit that theory gives.",
  },
};

export default class PointsView extends View {
  static override properties = { panel: state, catalogue: state, fault: state };
  declare private panel?: keyof typeof PANELS;
  declare private catalogue?: Catalogue;
  declare private fault?: string;

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.catalogue) return;
    sampler.call('catalogue', undefined as never).then(
      (catalogue) => Object.assign(this, { catalogue, fault: undefined }),
      (error) => (this.fault = messageOf(error)),
    );
  }

  private renderPanel(panel: keyof typeof PANELS): TemplateResult {
    const { catalogue, backend, scenario } = this;
    if (panel === 'variance') return html`<sc-variance-shares .problem=${scenario.problem}></sc-variance-shares>`;
    if (panel === 'limit')
      return html`<sc-lhsd-limit .problem=${scenario.problem} .backend=${backend}></sc-lhsd-limit>`;
    if (panel === 'paths') return html`<sc-path-figures></sc-path-figures>`;
    if (panel === 'copula')
      return html`<sc-copula-points .catalogue=${catalogue} .backend=${backend}></sc-copula-points>`;
    return html`<sc-point-sets .catalogue=${catalogue} .backend=${backend}></sc-point-sets>`;
  }

  override render(): TemplateResult {
    const { panel = 'sets' } = this;
    const options = Object.entries(PANELS).map(([value, { label }]) => ({ value: value as typeof panel, label }));
    return html`<div class="view points">
      <header class="row spread">
        <div>
          <h2>Points</h2>
          <p>${PANELS[panel].about}</p>
        </div>
        ${segments({ label: 'Part of the view', value: panel, options, onChange: (value) => (this.panel = value) })}
      </header>
      ${this.fault ? html`<p class="notice danger" role="alert">${this.fault}</p>` : nothing}
      ${this.catalogue ? cache(this.renderPanel(panel)) : nothing}
    </div>`;
  }
}
