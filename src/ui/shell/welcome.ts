import { html, type TemplateResult } from 'lit';
import type { Scenario } from '../../scenario/schema.ts';
import { withMadeUpName } from '../form/naming.ts';
import { iconButton } from '../kit/icons.ts';
import { loadPart } from '../kit/messages.ts';
import { loadPresets } from '../session/presets.ts';
import { presetScenario } from '../session/scenario-input.ts';

/** Each starts from a preset. Those who came for an answer get it by one method, which is chosen for them. */
const WAYS_IN = [
  {
    title: 'Price a product',
    help: 'An option on several assets, with its Greeks.',
    preset: 'worst-of',
  },
  {
    title: 'Measure a portfolio',
    help: 'Value at risk, expected shortfall and its allocation.',
    preset: 'capital',
    methods: ['auto'],
  },
  {
    title: "Model an insurer's capital",
    help: 'Claims by line, treaties and diversification.',
    preset: 'insurer',
  },
  {
    title: 'Compare sampling methods',
    help: 'Random, Latin hypercube, lattice and Sobol points.',
    preset: 'point-sets',
  },
];

/** The ways in of a first visit. `done` gets the chosen scenario, or nothing if they were dismissed. */
export function welcome(done: (scenario?: Scenario) => void): TemplateResult {
  const ways = WAYS_IN.map(({ title, help, preset, methods }) => {
    const start = async (): Promise<void> => {
      // The card goes at once, while the presets may still be on their way.
      done();
      const scenario = presetScenario((await loadPresets()).find(({ id }) => id === preset)!);
      done(withMadeUpName({ ...scenario, methods: methods ?? scenario.methods } as Scenario));
    };
    return html`<button type="button" @click=${() => loadPart(start())}>
      ${title}<span class="help">${help}</span>
    </button>`;
  });
  return html`<section class="card welcome" aria-label="Ways to start">
    <div class="card-head">
      <h2>What would you like to do?</h2>
      <div class="row">${iconButton('close', 'Dismiss the ways to start', () => done())}</div>
    </div>
    <div class="ways">${ways}</div>
  </section>`;
}
