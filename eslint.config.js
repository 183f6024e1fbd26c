import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way: a folder may import from its own layer and from those listed before it. */
const layers = [
  ['math'],
  ['compiler'],
  ['pipeline'],
  ['points', 'paths', 'copulas', 'margins', 'formula', 'problems', 'estimators'],
  ['scenario'],
  ['engine', 'platform'],
  ['io', 'analysis', 'lattice', 'papers', 'calibration'],
  ['ui', 'cli'],
];

const importDirection = layers.slice(0, -1).map((folders, layer) => ({
  files: folders.map((folder) => `src/${folder}/**`),
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${layers
              .slice(layer + 1)
              .flat()
              .join('|')})/`,
            message: 'Imports point one way; see docs/architecture.md.',
          },
        ],
      },
    ],
  },
}));

export default typescript.config(
  { ignores: ['dist', 'site'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  importDirection,
);
