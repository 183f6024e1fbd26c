import { family } from '../../pipeline/component.ts';
import { gbm } from './gbm.ts';
import { heston } from './heston.ts';
import { localVolatility } from './local-volatility.ts';
import { varianceGamma } from './variance-gamma.ts';

export const models = family([gbm, localVolatility, heston, varianceGamma]);
