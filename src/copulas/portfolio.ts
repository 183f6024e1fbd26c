/** What may join the risks of a portfolio: any copula, turned or not, or groups of them. */
import type * as z from 'zod';
import { family } from '../pipeline/component.ts';
import type { CopulaDriver } from '../pipeline/problem.ts';
import type { Copula } from './copula.ts';
import { copulaDriver, type DriverOptions } from './driver.ts';
import { groupsDriver } from './groups-driver.ts';
import { groups, type Groups } from './groups.ts';
import { rotatableCopulas, rotatableFamilies } from './rotation.ts';

export const { schema: portfolioCopulaSchema } = family([...rotatableFamilies, groups]);

export function portfolioCopula(given: z.output<typeof portfolioCopulaSchema>, names: string[]): Copula | Groups {
  return given.type === 'groups' ? groups.setUp(given, names) : rotatableCopulas.setUp(given, names.length);
}

export function portfolioDriver(copula: Copula | Groups, options: Omit<DriverOptions, 'copulas'>): CopulaDriver {
  return 'between' in copula ? groupsDriver(copula, options) : copulaDriver({ ...options, copulas: { copula } });
}
