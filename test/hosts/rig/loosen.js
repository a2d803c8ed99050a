// Compiles the standard input in Babel's loose mode. It is a process of its own, since Babel crawls in jest's sandbox.
const { readFileSync } = require('node:fs');
const babel = require('@babel/core');

const exclude = ['transform-regenerator', 'transform-async-to-generator'];
const presets = [['@babel/preset-env', { loose: true, modules: false, exclude }]];
const options = { presets, compact: true, sourceType: 'script', cwd: __dirname };
process.stdout.write(babel.transformSync(readFileSync(0, 'utf8'), options).code);
