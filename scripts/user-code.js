/** esbuild options that compile TypeScript as a user's project would: against the built package, not its source. */
module.exports = {
  bundle: true,
  logLevel: 'error',
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
};
