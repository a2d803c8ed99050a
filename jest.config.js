const entries = require('./scripts/entries');

const plain = (displayName) => ({
  displayName,
  testMatch: [`<rootDir>/test/${displayName}/**/*.test.js`],
  transform: {},
  // A global is slow to reach in the sandbox, and decoding and comparing a picture reach this one for each pixel.
  sandboxInjectedGlobals: displayName === 'hosts' ? ['Math'] : [],
});

module.exports = {
  testTimeout: 240_000,
  projects: [
    {
      // Beside the source, and run on it.
      displayName: 'unit',
      testMatch: ['<rootDir>/{core,adapters,samples,cli}/**/*.test.ts'],
      transform: { '\\.ts$': ['ts-jest', { tsconfig: { module: 'commonjs' }, diagnostics: false }] },
      moduleNameMapper: {
        '^cc$': '<rootDir>/test/fakes/cc.js',
        ...Object.fromEntries(
          entries.map(({ specifier, folder }) => [`^${specifier}$`, `<rootDir>/${folder}/index.ts`]),
        ),
      },
    },
    plain('built'),
    plain('package'),
    plain('hosts'),
  ],
};
