/** The valuation date, from which a scenario's dates count. */
import { notify } from '../kit/messages.ts';
import { isDate, today } from '../kit/time-text.ts';
import { valueAt, withValue, type Field } from './field.ts';

const VALUATION_DATE = ['problem', 'valuationDate'];

export function valuationDateOf({ form }: Field): string | undefined {
  const date = valueAt(form.scenario, VALUATION_DATE);
  return isDate(date) ? date : undefined;
}

function hasDate(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.values(value).some(hasDate) : isDate(value);
}

/** Sets a field that holds times. The first date among them also sets the valuation date, in the same step. */
export function setWithDates(field: Field, value: unknown, valuationDate = today()): void {
  const { scenario, change } = field.form;
  if (valueAt(scenario, VALUATION_DATE) !== undefined || !hasDate(value)) return field.set(value);
  change(withValue(withValue(scenario, field.path, value), VALUATION_DATE, valuationDate), field.id);
  notify(`The valuation date is now ${valuationDate}. It is under Problem.`);
}
