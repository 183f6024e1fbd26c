/** What a model, payoff, copula, margin or measure takes along when its type changes. */
import { yearsOf } from '../kit/time-text.ts';
import { isRecord } from '../session/scenario-input.ts';
import { volatilityFields } from './asset-volatility.ts';
import { valuationDateOf } from './dates.ts';
import { valueAt, type Field } from './field.ts';
import type { Visit } from './memory.ts';
import { isSame, setWithVisits, visitsOf } from './visits.ts';
import { alternativesOf, branchesOf, fits, initialValue, kindOf, tagOf, type Schema } from './schema.ts';

type Values = Record<string, unknown>;

/** A time that an object spent under one type: its `value` on leaving and, except for the first type, on entering. */
interface Stay {
  schema: Schema;
  value: Values;
  entered?: Values;
}

/** These mean the same under every type that has them, whatever their help says. */
const SHARED_KEYS = ['name', 'spot', 'weights', 'correlation', 'tau', 'spearman'];

const recordOf = (value: unknown): Values => (isRecord(value) ? value : {});

function meansTheSame(key: string, from: Schema | undefined, to: Schema): boolean {
  const meaning = (schema: Schema): Schema => ({ ...schema, initial: undefined });
  return from !== undefined && (SHARED_KEYS.includes(key) || isSame(meaning(from), meaning(to)));
}

/** Whether the object's values at these keys can be carried over to the schema `to` with the same meaning. */
function carries(keys: string[], from: Schema, value: Values, to: Schema): boolean {
  const shared = (key: string): boolean =>
    key in to.properties! && meansTheSame(key, from.properties![key], to.properties![key]);
  const given = keys.filter((key) => value[key] !== undefined);
  return given.length === 0
    ? keys.some(shared)
    : given.every((key) => shared(key) && (from === to || fits(to.properties![key], value[key])));
}

/**
 * The stay that some keys take their values from: the last in which the user edited them, or else the last under the
 * target type. An edit under another type counts only if the target's values could have been carried over to that type.
 */
function sourceOf(keysOf: (schema: Schema) => string[], target: Schema, stays: Stay[]): Stay | undefined {
  const own = stays.findLast(({ schema }) => schema === target);
  const later = stays.slice(own ? stays.indexOf(own) + 1 : 0);
  const edited = later.findLast(({ schema, value, entered }) => {
    const keys = keysOf(schema);
    return (
      (!entered || keys.some((key) => !isSame(value[key], entered[key]))) &&
      carries(keys, schema, value, target) &&
      (!own || carries(keysOf(target), target, own.value, schema))
    );
  });
  return edited ?? own;
}

function carriedRows(key: string, target: Schema, stays: Stay[]): Values[] | undefined {
  const rowsOf = (values: Values | undefined): unknown[] => (Array.isArray(values?.[key]) ? values[key] : []);
  const lists = stays.filter(({ schema }) => schema.properties![key]?.items?.properties);
  const rows = rowsOf(lists.at(-1)?.value).map((_, row) =>
    carried(
      target.properties![key].items!,
      lists.map(({ schema, value, entered }) => ({
        schema: schema.properties![key].items!,
        value: recordOf(rowsOf(value)[row]),
        entered: entered && recordOf(rowsOf(entered)[row]),
      })),
    ),
  );
  return rows.length > 0 ? rows : undefined;
}

/** Where the target has no earlier value, the nearest thing that the last type had is a better start than a default. */
function startFrom(key: string, target: Schema, stay: Stay | undefined): unknown {
  const last = stay?.value ?? {};
  if ('spot' in target.properties!) {
    // Only beside v0 is theta a variance.
    if (key === 'theta' && !target.properties!.v0) return undefined;
    const sound = Object.entries(last).filter(([own, value]) => fits(stay!.schema.properties![own] ?? {}, value));
    return valueAt(volatilityFields(Object.fromEntries(sound) as never), [key]);
  }
  // A count's variance must be at least its mean.
  if (key === 'variance' && typeof last.mean === 'number') return 2 * last.mean;
  if (key === 'copula' && last.correlation) return { type: 'gaussian', correlation: last.correlation };
  return key === 'correlation' ? valueAt(last, ['copula', 'correlation']) : undefined;
}

function carried(target: Schema, stays: Stay[]): Values {
  const fields = target.properties!;
  const alternatives = alternativesOf(target).flat();
  const fresh = recordOf(initialValue(target));
  const entries = Object.keys(fields).map((key) => {
    if (kindOf(fields[key]) === 'rows') return [key, carriedRows(key, target, stays) ?? fresh[key]];
    const keysOf = (schema: Schema): string[] => (alternatives.includes(key) ? alternativesOf(schema).flat() : [key]);
    const source = sourceOf(keysOf, target, stays);
    return [key, source ? source.value[key] : (startFrom(key, target, stays.at(-1)) ?? fresh[key])];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The usual fixings a year of products whose dates mean something else than those of an average or a barrier. */
const FIXINGS_A_YEAR: Record<string, number> = { autocallable: 4, bermudan: 12 };
const MOST_STARTING_FIXINGS = 60;

/** Such a product starts with its usual fixings up to the same maturity, unless a short list of times was given. */
function withUsualFixings(payoff: Values, valuationDate?: string): Values {
  const { times, ...rest } = payoff;
  const [perYear, list] = [FIXINGS_A_YEAR[payoff.type as string], [times ?? payoff.maturity].flat()];
  const dates = Math.min(Math.round(perYear * yearsOf(list.at(-1), valuationDate)), MOST_STARTING_FIXINGS);
  if (Number.isNaN(dates) || (times && list.length <= MOST_STARTING_FIXINGS)) return payoff;
  return { ...rest, maturity: list.at(-1), dates: Math.max(dates, 1) };
}

/** A claim is never negative, so as its size these laws start well above 0. */
const CLAIM_STARTS: Record<string, Values> = { normal: { mu: 10 }, student: { degrees: 30, location: 10 } };

/** Changes the type of a family's field. Without a type, the field is left out. */
export function changeType(field: Field, type: unknown): void {
  const memberOf = (tag: unknown): Schema | undefined => branchesOf(field.schema).find((one) => tagOf(one) === tag);
  const earlier = visitsOf(field, 'type');
  const left = { path: field.path, choice: 'type', variant: valueAt(field.value, ['type']), value: field.value };
  const stays = [...earlier, left].flatMap(({ variant, value }, at): Stay[] => {
    const schema = memberOf(variant);
    return schema ? [{ schema, value: recordOf(value), entered: earlier[at - 1]?.became as Values | undefined }] : [];
  });
  const target = memberOf(type);
  const taken = target && carried(target, stays);
  const isNew = !stays.some(({ schema }) => schema === target);
  const start = field.key === 'size' ? CLAIM_STARTS[type as string] : {};
  const became = taken && isNew ? withUsualFixings({ ...taken, ...start }, valuationDateOf(field)) : taken;
  const visit: Visit = { ...left, became };
  setWithVisits(field, became, 'type', [...earlier, visit]);
}
