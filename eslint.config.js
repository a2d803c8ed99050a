const js = require('@eslint/js');
const globals = require('globals');
const ts = require('typescript-eslint');
const keel = require('./scripts/lint-rules');

const ABSENT_IN_SANDBOXES =
  'Proxy WeakRef BigInt WebAssembly TextEncoder TextDecoder URL atob Intl crypto performance structuredClone Buffer process'.split(
    ' ',
  );
const TESTS = ['**/*.test.ts', '**/*.test-kit.ts', 'test/**'];

module.exports = ts.config(
  { ignores: ['dist', '.build', 'out', 'site/.stage', 'test/released'] },
  js.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.{js,mjs}'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  {
    files: ['**/*.ts'],
    extends: [ts.configs.recommended],
    plugins: { keel },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    rules: {
      'keel/import-direction': 'error',
      'keel/through-the-seam': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // What runs inside an engine.
    files: ['{core,adapters}/**/*.ts'],
    ignores: [...TESTS, 'core/testing/**', 'adapters/node/**'],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: __dirname } },
    rules: {
      'keel/loose-mode-safe': 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-globals': ['error', ...ABSENT_IN_SANDBOXES],
      'no-restricted-syntax': [
        'error',
        { selector: 'TSEnumDeclaration', message: 'Use an object "as const".' },
        {
          selector: ':function:matches([async=true], [generator=true])',
          message: 'ES5 would need a runtime for this.',
        },
      ],
    },
  },
);
