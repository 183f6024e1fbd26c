/** The reinsurance of a risk: a layer on each claim, a layer on the year's total, and a quota share. */
import { html, nothing } from 'lit';
import type { Scenario } from '../../../scenario/schema.ts';
import { segmentsField } from '../../kit/choices.ts';
import { layerText, parseLayer, type LayerTerms } from '../../kit/layer-text.ts';
import { isRecord } from '../../session/scenario-input.ts';
import { valueAt, withValue, type Field, type FormState, type Path } from '../field.ts';
import { errorWithin } from '../labels.ts';
import { memoryOf } from '../memory.ts';

const TREATIES: Path[] = [['layer'], ['quotaShare'], ['size', 'layer'], ['size', 'quotaShare']];
const SIDE_BY_SIDE: Path = ['problem', 'grossCededNet'];

export function withoutTreaties(risk: unknown): unknown {
  return TREATIES.reduce((rest, path) => (valueAt(rest, path) ? withValue(rest, path, undefined) : rest), risk);
}

function hasTreaty({ problem }: Scenario): boolean {
  const risks = [valueAt(problem, ['margins'])].flat();
  return risks.some((risk) => TREATIES.some((path) => valueAt(risk, path)));
}

/**
 * Wraps a form so that adding the first treaty turns on gross, ceded and net, and removing the last restores that
 * setting.
 */
export function followingTreaties(form: FormState): FormState {
  const before = form.scenario;
  const change: FormState['change'] = (after, field, memory = memoryOf(before)) => {
    const [had, has] = [before, after].map(hasTreaty);
    if (had === has) return form.change(after, field, memory);
    const earlier = memory.visits.findLast(({ choice, variant }) => choice === 'treaties' && variant === has);
    const became = earlier ? earlier.value : has || undefined;
    const visit = {
      path: SIDE_BY_SIDE,
      choice: 'treaties',
      variant: had,
      value: valueAt(before, SIDE_BY_SIDE),
      became,
    };
    form.change(withValue(after, SIDE_BY_SIDE, became), field, { ...memory, visits: [...memory.visits, visit] });
  };
  return { ...form, change };
}

/** Undefined for a malformed layer, which only a file or a link can bring. */
export function textOfLayer({ value }: Field): string | undefined {
  if (!isRecord(value)) return undefined;
  const { attachment = 0, limit = 0, share = 0 } = value;
  const isSound = [attachment, limit, share].every((term) => typeof term === 'number');
  return isSound ? layerText({ ...value, attachment } as LayerTerms) : undefined;
}

/** A new treaty is bought, so the risk is what is left after it. */
export function setLayer(layer: Field, text: string | undefined): void {
  const net = layer.value === undefined || layer.child('net').given;
  layer.set(text?.trim() ? withValue(parseLayer(text), ['net'], net) : undefined);
}

export function layerBox(layer: Field, label: string, bare: boolean): unknown {
  return html`<sc-number
    .label=${label}
    help="Limit xs attachment, such as 200 xs 50, unlimited xs 50 or 80% of 200 xs 50."
    placeholder="none"
    optional
    .bare=${bare}
    .tidy=${(text: string) => layerText(parseLayer(text))}
    .value=${textOfLayer(layer)}
    .error=${errorWithin(layer)}
    @value-change=${({ detail }: CustomEvent) => setLayer(layer, detail ?? undefined)}
  ></sc-number>`;
}

export function layerEditor(layer: Field, label: string): unknown {
  const net = layer.child('net');
  const side = segmentsField({
    label: 'We hold',
    value: net.value === true,
    options: [
      { value: true, label: 'The rest (net)' },
      { value: false, label: 'The layer' },
    ],
    onChange: (isNet) => net.set(isNet || undefined),
  });
  return html`${layerBox(layer, label, false)}${layer.value ? side : nothing}`;
}
