import { family } from '../../pipeline/component.ts';
import { asian } from './asian.ts';
import { autocallable } from './autocallable.ts';
import { barrier } from './barrier.ts';
import { bermudan } from './bermudan.ts';
import { digital } from './digital.ts';
import { european } from './european.ts';
import { floatingAsian } from './floating-asian.ts';
import { formulaPayoff } from './formula.ts';
import { geometricAsian } from './geometric-asian.ts';
import { floatingLookback, lookback } from './lookback.ts';
import { bestOf, worstOf } from './rainbow.ts';

export const payoffs = family([
  european,
  asian,
  geometricAsian,
  floatingAsian,
  lookback,
  floatingLookback,
  bestOf,
  worstOf,
  digital,
  barrier,
  autocallable,
  bermudan,
  formulaPayoff,
]);
