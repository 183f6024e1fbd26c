import { capitalized } from '../../io/capitalized.ts';
import { counted } from '../../io/counted.ts';

interface Described {
  name?: unknown;
  problem?: { type?: unknown; margins?: unknown; model?: { assets?: unknown }; payoff?: { type?: unknown } };
}

/** What a problem is, in a few words. It may be one that is being edited, and so not valid. */
export function problemTitle(scenario: unknown): string {
  const { type, margins, model, payoff } = (scenario as Described).problem ?? {};
  if (Array.isArray(margins)) return `Sum of ${counted(margins.length, 'risk')}`;
  const word = payoff?.type ?? type;
  const kind = typeof word === 'string' && word ? capitalized(word) : 'Scenario';
  return Array.isArray(model?.assets) ? `${kind} on ${counted(model.assets.length, 'asset')}` : kind;
}

export function scenarioTitle(scenario: unknown): string {
  const { name } = scenario as Described;
  return typeof name === 'string' && name ? name : problemTitle(scenario);
}

/** The title of a table or plot, after that of the scenario that it was made from. */
export function titleWithScenario(title: string, scenario: unknown): string {
  const own = (scenario as Described | undefined)?.problem ? scenarioTitle(scenario) : title;
  return own === title ? title : `${own.slice(0, 50)}: ${title}`;
}
