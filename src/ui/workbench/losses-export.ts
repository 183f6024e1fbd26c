import { html, type TemplateResult } from 'lit';
import type { Result, Row } from '../../engine/results/result.ts';
import { counted } from '../../io/counted.ts';
import { download } from '../kit/download.ts';
import { PageElement, property, state } from '../kit/element.ts';
import { icon } from '../kit/icons.ts';
import { attempt } from '../kit/messages.ts';
import { titleWithScenario } from '../kit/scenario-title.ts';
import type { BackendChoice } from '../kit/view.ts';
import { engine } from '../worker/engine.ts';
import { requestFor } from './sample-cards.ts';

/** Saves the samples of a row's first replicate. */
class LossesExport extends PageElement {
  static override properties = { result: property, row: property, backend: property, busy: property, saving: state };
  declare result: Result;
  declare row: Row;
  declare backend: BackendChoice;
  declare busy: boolean;
  declare private saving?: boolean;

  private async save(): Promise<void> {
    const { result, row, backend } = this;
    this.saving = true;
    await attempt('The losses could not be saved', async () => {
      const file = await engine.call('losses', { ...requestFor(result, row, backend), samples: row.samples });
      download(titleWithScenario('Simulated losses', result.scenario), 'csv', file);
    });
    this.saving = false;
  }

  override render(): TemplateResult {
    const { samples } = this.row;
    return html`<div class="row">
      <button type="button" ?disabled=${this.busy || this.saving} @click=${this.save}>
        ${icon('download')}${this.saving ? 'Simulating…' : 'Export the simulated losses'}
      </button>
      <span class="help">
        A CSV file of ${counted(samples)} samples of one replicate: each risk, the total, and the weight that a sample
        counts with.
      </span>
    </div>`;
  }
}

customElements.define('sc-losses-export', LossesExport);
