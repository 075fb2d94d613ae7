import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** A folder of src/ imports only from those on an earlier row. Folders on one row do not import each other. */
const LAYERS = [['base'], ['core'], ['frontend', 'backend'], ['analysis'], ['view'], ['cli']];

/** Everything but the command line also runs in a browser. */
const NO_NODE = { group: ['node:*'], message: 'Only src/cli may use Node.' };

const layering = LAYERS.flatMap((row, level) =>
  row.map((folder) => {
    const banned = [
      ...LAYERS.slice(level)
        .flat()
        .filter((other) => other !== folder)
        .map((other) => `${other}/`),
      'index',
    ];
    const regex = `^(\\.\\.\\x2f)+(${banned.join('|').replaceAll('/', '\\x2f')})`;
    const message = `src/${folder} may import only from the folders before it: see docs/architecture.md.`;
    return {
      files: [`src/${folder}/**`],
      rules: {
        'no-restricted-imports': [
          'error',
          { patterns: [{ regex, message }, ...(folder === 'cli' ? [] : [NO_NODE])] },
        ],
        'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${regex}/]`, message }],
      },
    };
  }),
);

export default defineConfig(
  { ignores: ['dist', 'src/generated'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    files: ['src/**', 'scripts/**', 'bench/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**'],
    ignores: ['src/cli/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [NO_NODE] }],
      'no-restricted-globals': ['error', 'process', 'Buffer'],
      'no-restricted-properties': ['error', { object: 'globalThis', property: 'process' }],
    },
  },
  layering,
);
