import { html, nothing, type TemplateResult } from 'lit';
import type { Subject } from '../../../analysis/integrand.ts';
import type { AnalysisRequest } from '../../../analysis/request.ts';
import { DEFAULT_SPANS, LONGEST_SPAN } from '../../../lattice/criteria.ts';
import { limits } from '../../../pipeline/limits.ts';
import { choiceLabel } from '../../form/choice-labels.ts';
import { selectField } from '../../kit/index.ts';

const PATHS = (['walk', 'bridge', 'pca', 'lt'] as const).map((value) => ({ value, label: choiceLabel(value) }));

/** The choices that decide which function is analysed, as far as the problem has them. */
export function subjectFields(
  subject: Subject | undefined,
  request: AnalysisRequest,
  change: (request: AnalysisRequest) => void,
): unknown {
  if (!subject) return nothing;
  const { outputs, coordinates, samplers } = subject;
  return [
    outputs.length > 1
      ? selectField({
          label: 'Output',
          value: request.output ?? 1,
          options: outputs.map((label, i) => ({ value: i + 1, label })),
          onChange: (output) => change({ output }),
        })
      : nothing,
    coordinates.path
      ? selectField({
          label: 'Construction',
          help: 'It decides what each coordinate does.',
          value: request.path ?? coordinates.path,
          options: PATHS,
          onChange: (path) => change({ path }),
        })
      : nothing,
    samplers.length > 1
      ? selectField({
          label: 'Sampler',
          help: 'It decides what each coordinate does.',
          value: request.sampler ?? coordinates.sampler,
          options: samplers.map((value) => ({ value, label: value })),
          onChange: (sampler) => change({ sampler }),
        })
      : nothing,
  ];
}

export function spansField(
  spans: number[] | undefined,
  error: string | undefined,
  change: (spans?: number[]) => void,
): TemplateResult {
  return html`<sc-number
    integer
    list
    optional
    label="Spans"
    help="How far the successive dimensions, pairs, triples and quadruples reach. Taniguchi takes 32, 24, 12, 8."
    placeholder=${DEFAULT_SPANS.join(', ')}
    .min=${2}
    .max=${LONGEST_SPAN}
    .value=${spans}
    .error=${error}
    @value-change=${({ detail }: CustomEvent<number[] | undefined>) => change(detail)}
  ></sc-number>`;
}

/** A field for each subset, and an empty one for the next. Emptying a field removes its subset. */
export function subsetFields(
  subsets: number[][],
  faultOf: (field: string) => string | undefined,
  change: (subsets: number[][]) => void,
): TemplateResult[] {
  return [...subsets, undefined].map(
    (subset, i) =>
      html`<sc-number
        integer
        list
        optional
        label="Subset ${i + 1}"
        placeholder="none"
        .help=${subset ? undefined : "Dimensions, such as 1, 2, 5, to be given their Spearman's rho."}
        .min=${1}
        .max=${limits.dimensions}
        .value=${subset}
        .error=${faultOf(`subsets[${i}]`)}
        @value-change=${({ detail }: CustomEvent<number[] | undefined>) => change(subsets.toSpliced(i, 1, ...(detail ? [detail] : [])))}
      ></sc-number>`,
  );
}
