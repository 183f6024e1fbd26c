import { html, type TemplateResult } from 'lit';
import type { Result } from '../../engine/results/result.ts';
import { valuePlot } from '../charts/value.ts';
import { PageElement, property } from '../kit/element.ts';
import { InView } from '../kit/in-view.ts';
import { Query } from '../kit/query.ts';
import type { BackendChoice } from '../kit/view.ts';
import { bestRow } from '../rows/comparison.ts';
import { mainOutputs } from '../rows/outputs.ts';
import { plotCard, waiting } from './sample-cards.ts';
import { valueCurve, type Option } from './value-curve.ts';

/** An option's value and payoff against the spot. It waits for the run to end, and until it is in view. */
class ValueCard extends PageElement {
  static override properties = { result: property, output: property, backend: property, busy: property };
  declare result: Result;
  declare output: string;
  declare backend: BackendChoice;
  declare busy: boolean;
  private readonly curve = new Query(this, valueCurve);
  private readonly inView = new InView(this);

  override render(): TemplateResult {
    const { result, output, backend, curve } = this;
    const problem = { ...(result.scenario.problem as Option), greeks: undefined };
    const request = { problem, seed: result.scenario.seed, backend, place: mainOutputs(result).indexOf(output) };
    // Its runs would share the device with the one whose time is being measured.
    if (this.busy) curve.pause();
    else if (this.inView.value) curve.ask(request);
    if (!curve.last)
      return html`<h2>Value and payoff against spot</h2>
        ${waiting(curve, 'The plot')}`;
    const { type, assets } = curve.last.input.problem.model;
    const plot = valuePlot(
      curve.last.value,
      bestRow(result.rows, output)!,
      assets.length > 1 ? undefined : assets[0].spot,
    );
    if (type === 'local-volatility') plot.caption += ' The quotes stay at their strikes as the spot moves.';
    return plotCard(result, plot, curve.answers(request) ? '' : 'old');
  }
}

customElements.define('sc-value', ValueCard);
