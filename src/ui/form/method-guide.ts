import { html, type TemplateResult } from 'lit';
import { scatterPlot } from '../charts/samples.ts';
import { PageElement, property } from '../kit/element.ts';
import { helpButton } from '../kit/help.ts';
import '../kit/plot.ts';
import { Query } from '../kit/query.ts';
import { engine } from '../worker/engine.ts';
import type { SampleRequest } from '../worker/sampling.ts';
import { methodSentences } from './method-sentences.ts';

const SAMPLES = 128;

/** A sentence for each choice of a method, and a picture of its points. */
class MethodGuide extends PageElement {
  static override properties = { request: property, series: property };
  declare request: SampleRequest;
  declare series: number;
  private readonly scatter = new Query(this, (request: SampleRequest, signal) =>
    engine.call('scatter', { ...request, samples: SAMPLES, dimensions: [1, 2] }, { signal }),
  );

  private renderPicture(): TemplateResult {
    const { request, scatter } = this;
    scatter.ask(request);
    const [points, , ranked] = (scatter.answers(request) && scatter.last?.value.panels) || [];
    const { pair, labels } = (request.method.lhsd ? ranked : points) ?? {};
    if (!pair) return html`<p class="help">${scatter.error?.message ?? 'Drawing its points…'}</p>`;
    const caption = `Two dimensions of ${SAMPLES} samples. The bars count them along each axis.`;
    return html`<sc-plot .plot=${scatterPlot('Its points', caption, pair, labels, this.series)}></sc-plot>`;
  }

  override render(): TemplateResult {
    return html`<div class="stack tight">
        ${methodSentences(this.request.method).map((sentence) => html`<p>${sentence}</p>`)}
        <p class="help row">When to choose it ${helpButton('choosing a method', 'choosing-a-method')}</p>
      </div>
      ${this.renderPicture()}`;
  }
}

customElements.define('sc-method-guide', MethodGuide);
