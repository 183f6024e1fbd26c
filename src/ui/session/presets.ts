/** The presets. All but the first are fetched when they may be needed, which keeps them out of the first load. */
import { openingPreset } from '../../scenario/presets/opening.ts';
import type { Preset } from '../../scenario/presets/preset.ts';

/** Those that are here so far. The page opens with the first. */
export let presets: Preset[] = [openingPreset];

export async function loadPresets(): Promise<Preset[]> {
  if (presets.length === 1) ({ presets } = await import('../../scenario/presets/index.ts'));
  return presets;
}
