import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** A folder of src/ imports only from those on an earlier row. Folders on one row do not import each other. */
const LAYERS = [['base'], ['core'], ['frontend', 'backend'], ['analysis'], ['view']];

/** These use the public API and nothing below it, but for the helpers of base/util, which know nothing of models. */
const CLIENTS = ['cli', 'playground'];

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
      ...CLIENTS.map((client) => `${client}/`),
    ];
    const regex = `^(\\.\\.\\x2f)+(${banned.join('|').replaceAll('/', '\\x2f')})`;
    const message = `src/${folder} may import only from the folders before it: see docs/architecture.md.`;
    return {
      files: [`src/${folder}/**`],
      rules: {
        'no-restricted-imports': ['error', { patterns: [{ regex, message }, NO_NODE] }],
        'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${regex}/]`, message }],
      },
    };
  }),
);

const boundary = CLIENTS.map((folder) => {
  const below = [
    ...LAYERS.flat().filter((it) => it !== 'base'),
    'generated',
    ...CLIENTS.filter((it) => it !== folder),
  ];
  const regex = `^(\\.\\.\\x2f)+(base\\x2f(?!util\\x2f)|(${below.join('|')})\\x2f)`;
  const message = `src/${folder} uses only what src/index.ts exports: see docs/architecture.md.`;
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex, message }, ...(folder === 'cli' ? [] : [NO_NODE])] },
      ],
      // A dynamic import of the index would load the whole library.
      'no-restricted-syntax': [
        'error',
        { selector: `ImportExpression[source.value=/${regex}|index\\.js$/]`, message },
      ],
    },
  };
});

export default defineConfig(
  { ignores: ['dist', 'editors', 'src/generated'] },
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
  boundary,
);
