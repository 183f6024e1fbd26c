import { copulaPresets } from './copulas.ts';
import { formulaPresets } from './formulas.ts';
import { marketPresets } from './markets.ts';
import { openingPreset } from './opening.ts';
import { optionPresets } from './options.ts';
import type { Preset } from './preset.ts';
import { productPresets } from './products.ts';
import { testProblemPresets } from './test-problems.ts';

/** The page opens with the first. */
export const presets: Preset[] = [
  openingPreset,
  ...optionPresets,
  ...productPresets,
  ...marketPresets,
  ...formulaPresets,
  ...copulaPresets,
  ...testProblemPresets,
];
