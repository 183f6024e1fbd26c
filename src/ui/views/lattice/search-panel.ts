import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { criteria, criterionNames, type Criterion, type CriterionFacts } from '../../../lattice/criteria.ts';
import type { SearchRequest } from '../../../lattice/request.ts';
import type { SearchResult } from '../../../lattice/search.ts';
import { searchTables } from '../../../lattice/tables.ts';
import { isPowerOfTwo, isPrime } from '../../../math/primes.ts';
import { limits } from '../../../pipeline/limits.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import { counted, rounded, selectField, wholeField } from '../../kit/index.ts';
import { spansField, subjectFields, subsetFields } from './fields.ts';
import { coefficientsPlot } from './heat-map.ts';
import { Job } from './job.ts';
import { once } from './once.ts';
import type { Panel, Shared } from './panel.ts';
import { projectionPlots, scoresPlot } from './search-plots.ts';
import type { Searched } from './worker.ts';

const FIELDS = ['n', 'lags', 'dimensions', 'weights', 'spans', 'compare', 'compare[0]'];
const heatMapOf = once(coefficientsPlot);
const projectionsOf = once(projectionPlots);
const tablesOf = once(searchTables);

/** The scenario's own size if a search can take it, so that adding the lattice changes no other row. */
function firstSize({ samples = 8192 }: Scenario): number {
  const fits = typeof samples === 'number' && samples >= 3 && samples <= 2 ** 20;
  return fits && (isPowerOfTwo(samples) || isPrime(samples)) ? samples : 1021;
}

/** A lattice is made for one size, so the comparison moves to that size and gives up a tolerance. */
function withLattice(scenario: Scenario, { n, criterion, method, compared: [chosen] }: SearchResult): Scenario {
  const generator = chosen?.generator ?? method.generator;
  const name = generator ? `Korobov ${generator}${chosen ? '' : ` (${criterion})`}` : 'Lattice (cbc)';
  const added = { name, ...method, ...(generator && { generator }) };
  const others = (scenario.methods ?? ['auto']).filter((other) => JSON.stringify(other) !== JSON.stringify(added));
  const sized = { ...scenario, samples: n, methods: [...others, added] };
  delete sized.tolerance;
  delete sized.timeLimit;
  return sized;
}

export class SearchPanel implements Panel {
  readonly label = 'Search';
  readonly about = 'Find the best lattice of a size, and try it on the problem in the workbench.';
  readonly usesRegression = true;
  private readonly host: ReactiveControllerHost;
  private readonly job: Job<'search'>;
  private choice: {
    n?: number;
    criterion: Criterion;
    lags?: number;
    dimensions?: number;
    weights?: number[];
    spans?: number[];
    generator?: number;
    subsets: number[][];
  } = { criterion: 'copula', subsets: [] };
  private hovered?: number;
  private readonly scoresOf = once((searched: Searched) =>
    scoresPlot(searched as Required<Searched>, (generator) => (this.hovered = generator)),
  );

  constructor(host: ReactiveControllerHost) {
    this.host = host;
    this.job = new Job(host, 'search');
  }

  private change(change: Partial<SearchPanel['choice']>): void {
    this.choice = { ...this.choice, ...change };
    this.host.requestUpdate();
  }

  pause(): void {
    this.job.pause();
  }

  follow({ scenario, regression }: Shared): void {
    const { n = firstSize(scenario), criterion, lags, dimensions, weights, spans, generator, subsets } = this.choice;
    const { uses }: CriterionFacts = criteria[criterion];
    const request: SearchRequest = {
      n,
      criterion,
      ...(uses.includes('lags') && { lags }),
      ...(uses.includes('weights') && { dimensions, weights }),
      ...(uses.includes('spans') && { spans }),
      subsets,
      compare: generator === undefined || criterion === 'cbc' ? [] : [generator],
      ...((criterion === 'br' || criterion === 'cbc') && { scenario: { problem: scenario.problem } }),
    };
    if (criterion !== 'br') this.job.follow({ request });
    else if (!regression.current) this.job.pause();
    else
      this.job.follow(
        { request, regression: regression.current },
        JSON.stringify([request, regression.current.variance]),
      );
  }

  private renderFields({ scenario, subject, request, changeRequest }: Shared): unknown {
    const { job } = this;
    const { n = firstSize(scenario), criterion, lags, dimensions, weights, spans, generator, subsets } = this.choice;
    const { uses, description }: CriterionFacts = criteria[criterion];
    const options = criterionNames.map((value) => ({ value, label: criteria[value].title }));
    return [
      wholeField({
        label: 'Points',
        help: 'n: a prime, such as 1021, or a power of two.',
        value: n,
        error: job.faultOf('n'),
        onChange: (size) => this.change({ n: size, generator: undefined }),
      }),
      selectField({
        label: 'Criterion',
        help: description,
        value: criterion,
        options,
        onChange: (value) => this.change({ criterion: value }),
      }),
      uses.includes('lags')
        ? wholeField({
            label: 'Lags',
            help: 'Dimensions this near each other are judged in pairs.',
            value: lags,
            placeholder: criterion === 'br' ? 'all' : '8',
            error: job.faultOf('lags'),
            onChange: (value) => this.change({ lags: value }),
          })
        : nothing,
      uses.includes('weights')
        ? html`${wholeField({ label: 'Dimensions', help: criterion === 'cbc' ? "The problem's unless set." : 'How many dimensions are judged.', value: dimensions, placeholder: criterion === 'cbc' ? 'all' : '10', error: job.faultOf('dimensions'), onChange: (value) => this.change({ dimensions: value }) })}
            <sc-number
              list
              optional
              label="Weights"
              help="How much each dimension matters. The last goes on for the rest."
              placeholder=${criterion === 'cbc' ? '0.1 / j' : '0.1'}
              .value=${weights}
              .error=${job.faultOf('weights')}
              @value-change=${({ detail }: CustomEvent<number[]>) => this.change({ weights: detail })}
            ></sc-number>`
        : nothing,
      uses.includes('spans')
        ? spansField(spans, job.faultOf('spans'), (value) => this.change({ spans: value }))
        : nothing,
      criterion === 'cbc'
        ? nothing
        : wholeField({
            label: 'Generator',
            help: 'Choose another than the best, to see its value, rank and projections.',
            value: generator,
            placeholder: 'best',
            error: job.faultOf('compare') ?? job.faultOf('compare[0]'),
            onChange: (value) => this.change({ generator: value }),
          }),
      subsetFields(
        subsets,
        (field) => job.faultOf(field),
        (value) => this.change({ subsets: value }),
      ),
      subjectFields(subject, request, changeRequest),
    ];
  }

  private renderAnswer(
    result: SearchResult,
    fresh: boolean,
    { scenario, subject, openInWorkbench }: Shared,
  ): TemplateResult {
    const {
      n,
      criterion,
      generator,
      vector,
      value,
      candidates,
      compared: [chosen],
    } = result;
    const added = withLattice(scenario, result);
    const refusal =
      added.methods!.length > limits.methods
        ? `The comparison has its ${limits.methods} methods already.`
        : vector &&
          subject &&
          vector.length < subject.dimensions &&
          `The problem needs ${counted(subject.dimensions, 'dimension')}.`;
    const resized = scenario.tolerance !== undefined || (scenario.samples ?? 8192) !== n;
    return html`<div class="card stack answer">
      <div>
        <p class="figure">
          ${vector ? `${vector.slice(0, 3).join(', ')}${vector.length > 3 ? ', …' : ''}` : `a = ${chosen?.generator ?? generator}`}
        </p>
        <p class="muted">
          ${criteria[criterion].measure}
          ${rounded(chosen?.value ?? value, 7)}${vector ? '' : `, rank ${counted(chosen?.rank ?? 1)} of ${counted(candidates)}`}
        </p>
      </div>
      <button type="button" class="primary" ?disabled=${!fresh || !!refusal} @click=${() => openInWorkbench(added)}>
        Add to the comparison
      </button>
      ${refusal || resized ? html`<p class="help">${refusal || `Every method will then run with ${counted(n, 'sample')}.`}</p>` : nothing}
    </div>`;
  }

  private pick(event: MouseEvent): void {
    if ((event.target as Element).closest('.plot') && this.hovered) this.change({ generator: this.hovered });
  }

  render(shared: Shared): TemplateResult {
    const { job } = this;
    const { regression } = shared;
    const waiting = this.choice.criterion === 'br' && !regression.current;
    const fields = [...FIELDS, ...this.choice.subsets.map((_, i) => `subsets[${i}]`)];
    const searched = waiting ? undefined : job.result;
    return html`<div class="split">
      <div class="stack">
        <div class="card stack">${this.renderFields(shared)}</div>
        ${searched ? this.renderAnswer(searched.result, job.state === 'done', shared) : nothing}
        ${waiting ? html`<p class="notice">This criterion waits for the problem's bilinear coefficients.</p>` : job.status('The search', fields)}
        ${regression.status('The regression')}
      </div>
      <div class="stack">
        <div class="lattice-pair">
          ${searched?.field ? html`<sc-plot class="card" .plot=${this.scoresOf(searched)} @click=${(event: MouseEvent) => this.pick(event)}></sc-plot>` : nothing}
          ${regression.current && regression.current.dimensions > 1 ? html`<sc-plot class="card map" .plot=${heatMapOf(regression.current)}></sc-plot>` : nothing}
        </div>
        ${
          searched
            ? html`<div class="projections">
                  ${projectionsOf(searched.result).map((plot) => html`<sc-plot class="card" .plot=${plot}></sc-plot>`)}
                </div>
                <div class="columns">
                  ${tablesOf(searched.result).map((table) => html`<sc-table class="card" .table=${table}></sc-table>`)}
                </div>`
            : nothing
        }
      </div>
    </div>`;
  }
}
