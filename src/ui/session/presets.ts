/** The presets. All but the options' are fetched when they may be needed, which keeps them out of the first load. */
import { optionPresets } from '../../scenario/presets/options.ts';
import type { Preset } from '../../scenario/presets/preset.ts';

/** Those that are here so far. The page opens with the first. */
export let presets: Preset[] = optionPresets;

export async function loadPresets(): Promise<Preset[]> {
  if (presets === optionPresets) ({ presets } = await import('../../scenario/presets/index.ts'));
  return presets;
}
