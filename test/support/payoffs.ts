import * as z from 'zod';
import { payoffs } from '../../src/problems/payoffs/index.ts';
import { branchesOf, initialValue } from '../../src/ui/form/schema.ts';

/** Every payoff in the registry, as the page's form starts it, but with this many dates in a year. */
export function everyPayoff(dates) {
  const branches = branchesOf(z.toJSONSchema(payoffs.schema, { io: 'input' }));
  return branches.map((branch) => ({ ...initialValue(branch), maturity: 1, dates }));
}
