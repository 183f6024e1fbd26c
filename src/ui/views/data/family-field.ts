import type { TemplateResult } from 'lit';
import { selectField } from '../../kit/index.ts';

/** A choice among fitted families, which are listed best first. No choice means the best fit. */
export function familyField<Family extends string>(
  label: string,
  families: Family[],
  chosen: Family | undefined,
  onChange: (family: Family | undefined) => void,
): TemplateResult {
  const options = [{ value: undefined, label: 'The best fit' }, ...families.map((value) => ({ value, label: value }))];
  return selectField({ label, value: chosen, options, onChange });
}
