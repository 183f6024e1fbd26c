import { family } from '../pipeline/component.ts';
import { amhProduct } from './amh-product.ts';
import { amh } from './amh.ts';
import { clayton } from './clayton.ts';
import { fgm } from './fgm.ts';
import { frank } from './frank.ts';
import { gaussian } from './gaussian.ts';
import { gumbel } from './gumbel.ts';
import { independent } from './independent.ts';
import { joe } from './joe.ts';
import { t } from './t.ts';

export const copulaFamilies = [independent, gaussian, t, clayton, gumbel, frank, joe, amh, fgm, amhProduct] as const;

export const copulas = family(copulaFamilies);
