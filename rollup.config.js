// Bundles what tsc wrote to .build. All the entries of a format share one copy of the core.
const { babel } = require('@rollup/plugin-babel');
const commonjs = require('@rollup/plugin-commonjs');
const { nodeResolve } = require('@rollup/plugin-node-resolve');
const { dependencies, peerDependencies } = require('./package.json');
const entries = require('./scripts/entries');

const outside = new Set(['cc', ...Object.keys({ ...dependencies, ...peerDependencies })]);
const inputOf = (list) =>
  Object.fromEntries(list.map(({ name, folder }) => [name, `.build/${folder}/index.js`]));

const common = {
  external: (id) => id.startsWith('node:') || outside.has(id),
  onwarn(warning) {
    if (warning.code === 'CIRCULAR_DEPENDENCY' && warning.ids.every((id) => id.includes('node_modules')))
      return;
    throw new Error(warning.message);
  },
};
// The browser build of fflate needs nothing from Node.
const libraries = () => [nodeResolve({ exportConditions: ['browser'] }), commonjs()];

module.exports = [
  {
    ...common,
    input: inputOf(entries),
    plugins: [libraries()],
    output: {
      // A file for each module lets a game's bundler drop whole features. npm never packs a node_modules folder.
      dir: 'dist/esm',
      format: 'es',
      preserveModules: true,
      preserveModulesRoot: '.build',
      entryFileNames: ({ name }) => `${name.replace('node_modules', 'vendor')}.mjs`,
    },
  },
  {
    // Creator 2.4 compiles scripts to ES5, and an ES5 class cannot extend an ES6 one. Its editor asks for the package
    // just as Node does, so whatever it can reach is ES5 for everyone who uses `require`.
    ...common,
    input: inputOf(entries),
    plugins: [
      libraries(),
      babel({
        babelHelpers: 'bundled',
        compact: false,
        exclude: /\.build[\\/](core[\\/]testing|adapters[\\/](node|canvas|laya|cocos[\\/][^\\/]+$))/,
        presets: [['@babel/preset-env', { loose: true, modules: false }]],
      }),
    ],
    output: {
      dir: 'dist/cjs',
      format: 'cjs',
      chunkFileNames: 'shared/[name]-[hash].js',
      hoistTransitiveImports: false,
      generatedCode: { preset: 'es5', symbols: false },
    },
  },
];
