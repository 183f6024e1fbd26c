import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { counted } from '../../../io/counted.ts';
import { limits } from '../../../pipeline/limits.ts';
import { selectField } from '../../kit/choices.ts';
import { PageElement, property } from '../../kit/element.ts';
import type { NumberField } from '../../kit/number-field.ts';
import { Query } from '../../kit/query.ts';
import { isDate, today, yearsOf } from '../../kit/time-text.ts';
import { pasteReader } from '../../worker/market.ts';
import type { Paste } from '../../worker/pastes.ts';
import { setWithDates, valuationDateOf } from '../dates.ts';
import { spelledOut, type Field } from '../field.ts';
import { errorLine } from '../simple-editors.ts';
import { notesOf, refusalOf } from './paste-box.ts';
import { buildSchedule, daysAfter, FREQUENCIES, ROLLS, type ScheduleTerms } from './schedule.ts';

type Terms = Omit<ScheduleTerms, 'holidays'>;

const LONGEST_YEARS = 100;

/** Kept outside the element, which is made again whenever the payoff changes. */
const entered: Partial<Terms> & { holidays: Paste } = { holidays: { text: '', options: {} } };

/** Writes a payoff's fixing times from a start, an end, a frequency and holidays. */
class ScheduleBuilder extends PageElement {
  static override properties = { field: property, countsToday: property };
  declare field: Field;
  declare countsToday: boolean;
  private readonly holidays = new Query(this, (paste: Paste) => pasteReader.call('holidays', paste));

  private enter(values: Partial<typeof entered>): void {
    Object.assign(entered, values);
    this.requestUpdate();
  }

  /** Until they are entered, the dates are the valuation date and the payoff's last. */
  private get terms(): Terms {
    const now = valuationDateOf(this.field) ?? today();
    const [times, maturity] = ['times', 'maturity'].map((key) => this.field.child(key).value);
    const last = Array.isArray(times) ? times.at(-1) : maturity;
    const years = Math.min(Math.abs(yearsOf(last, now)) || 1, LONGEST_YEARS);
    const { start = now, end = daysAfter(now, Math.round(365 * years)), frequency = 'monthly' } = entered;
    return { start, end, frequency, roll: entered.roll ?? 'modified-following' };
  }

  /** The dates after the valuation date, or why there are none. */
  private datesOf(terms: Terms, holidays: string[], now: string): string[] | string {
    if (terms.start < now) return `Start: is before the valuation date, ${now}, and past fixings cannot be given`;
    if (terms.end <= terms.start) return 'End: must come after the start';
    if (yearsOf(terms.end, now) > LONGEST_YEARS) return `End: is over ${LONGEST_YEARS} years after the valuation date`;
    // The valuation date is no fixing, so it must not roll into one.
    const startsToday = terms.start === now && terms.frequency !== 'daily';
    const all = buildSchedule({ ...terms, holidays });
    const dates = all.slice(Number(startsToday && all.length > 1)).filter((date) => date > now);
    if (dates.length > limits.dates) return `Frequency: makes ${dates.length} fixings; the limit is ${limits.dates}`;
    return dates.length > 0 ? dates : 'End: leaves no business day after the valuation date';
  }

  private renderOutcome(terms: Terms, holidays: string[]): unknown {
    const given = valuationDateOf(this.field);
    const now = given ?? (terms.start < today() ? terms.start : today());
    const dates = this.datesOf(terms, holidays, now);
    if (typeof dates === 'string') return errorLine(dates);
    const times = this.countsToday ? [0, ...dates] : dates;
    const use = (): void =>
      setWithDates(this.field, this.field.merged({ maturity: undefined, dates: undefined, times }), now);
    const unread = [...this.querySelectorAll<NumberField>('sc-number')].some(({ fault }) => fault);
    return html`<p role="status">
        ${counted(dates.length, 'fixing')} from ${dates[0]} to ${dates.at(-1)}.
        ${given ? nothing : `The valuation date will be ${now}.`}
      </p>
      <div><button type="button" ?disabled=${unread} @click=${use}>Use this schedule</button></div>`;
  }

  override render(): TemplateResult {
    const { terms, uid } = this;
    const { text, options } = entered.holidays;
    const read = text.trim() === '' ? { value: [], notes: [] } : this.holidays.ask(entered.holidays);
    const current = text.trim() === '' || this.holidays.answers(entered.holidays);
    const date = (key: 'start' | 'end', help: string): TemplateResult =>
      html`<sc-number
        dates="only"
        .label=${spelledOut(key)}
        .help=${help}
        .value=${terms[key]}
        @value-change=${({ detail }: CustomEvent) => isDate(detail) && this.enter({ [key]: detail })}
        @text-fault=${() => this.requestUpdate()}
      ></sc-number>`;
    const choice = (key: 'frequency' | 'roll', words: object, help: string): TemplateResult =>
      selectField({
        label: spelledOut(key),
        help,
        value: terms[key],
        options: Object.keys(words).map((value) => ({ value, label: spelledOut(value) })),
        onChange: (value: string) => this.enter({ [key]: value }),
      });
    const type = ({ target }: Event): void =>
      this.enter({ holidays: { text: (target as HTMLTextAreaElement).value, options: {} } });
    return html`${date('start', 'The first fixing, unless it is the valuation date.')}
      ${date('end', 'The last fixing, even if its period is short.')}
      ${choice('frequency', FREQUENCIES, terms.frequency === 'daily' ? 'Weekends and holidays are skipped.' : "Counted from the start. Months from a month's last day end on last days.")}
      ${terms.frequency === 'daily' ? nothing : choice('roll', ROLLS, `From a weekend or a holiday: ${ROLLS[terms.roll].toLowerCase()}`)}
      <div class="field">
        <label class="whole" for=${uid}>Holidays</label>
        <textarea
          class="whole"
          id=${uid}
          rows="3"
          placeholder="Paste dates, one a line"
          .value=${live(text)}
          @input=${type}
        ></textarea>
        ${read && 'value' in read && read.value.length > 0 ? html`<p class="help">${counted(read.value.length, 'holiday')}, the first on ${read.value[0]}.</p>` : nothing}
      </div>
      ${
        !read || !current
          ? errorLine(this.holidays.error?.message)
          : 'refusal' in read
            ? refusalOf(read, (answer) => this.enter({ holidays: { text, options: { ...options, ...answer } } }))
            : [notesOf(read.notes), this.renderOutcome(terms, read.value)]
      }`;
  }
}

customElements.define('sc-schedule-builder', ScheduleBuilder);
