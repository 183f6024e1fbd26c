/** The imported files and what was said about them, kept in this browser across reloads. */
import { createStore, get, set } from 'idb-keyval';
import { isRecord } from '../../session/scenario-input.ts';
import type { Asked } from './calibration/market-card.ts';
import type { Request } from './calibration/worker.ts';
import type { Request as ClaimsRequest } from './claims/worker.ts';
import type { Input } from './input.ts';
import type { Holdings } from './positions-card.ts';
import type { Terms } from './product-form.ts';

const FORMAT = 1;
const store = createStore('supercube-data', 'input');

export type Mode = 'prices' | 'quotes' | 'claims';

export interface Kept {
  shown: { mode: Mode };
  calibration: { request: Request; asked: Asked[] };
  claims: ClaimsRequest;
  holdings: Holdings;
  input: Input;
  terms: Terms;
}

/** The files are large and seldom change, so each part is stored by itself. */
export function keep<Part extends keyof Kept>(part: Part, value: Kept[Part]): Promise<void> {
  return set(part, { format: FORMAT, value }, store);
}

export async function kept<Part extends keyof Kept>(part: Part): Promise<Kept[Part] | undefined> {
  const stored: unknown = await get(part, store);
  if (stored === undefined) return undefined;
  if (!isRecord(stored) || stored.format !== FORMAT || !isRecord(stored.value))
    throw new Error('it is damaged, or from a later release');
  return stored.value as unknown as Kept[Part];
}
