/**
 * Puts a calibrated asset into a scenario, which keeps its product and its methods. The page's main thread reads this.
 */
import { openOption } from '../io/fit/placement.ts';
import type { Scenario } from '../scenario/schema.ts';

/** Why the open scenario cannot take the asset, if it cannot. */
export function whyNotInto(open: Scenario, calibrated: Scenario): string | undefined {
  const [own, { type }] = [openOption(open)?.model, openOption(calibrated)!.model];
  if (!own) return 'The open scenario is not an option, so it has no asset to replace.';
  if (own.assets.length === 1 || own.type === type) return undefined;
  return `The open scenario has ${own.assets.length} assets under another model. Set that to ${type} to replace one of them.`;
}

/** The asset takes the given place. It keeps the old one's name under a formula, which may use it. */
export function withCalibratedAsset(open: Scenario, calibrated: Scenario, place: number): Scenario {
  const [option, { model, valuationDate }] = [openOption(open)!, openOption(calibrated)!];
  const { name } = option.model.assets[place];
  const asset = { ...model.assets[0], ...(option.payoff?.type === 'formula' && name !== undefined && { name }) };
  const kept = option.model.type === model.type && option.model;
  const problem = {
    ...option,
    ...(valuationDate !== undefined && { valuationDate }),
    model: { ...kept, ...model, assets: option.model.assets.with(place, asset) },
  };
  return { ...open, problem } as unknown as Scenario;
}
