// Compiles a JSON list of TypeScript sources, from the standard input, with the Babel preset of Creator's editor.
const { readFileSync } = require('node:fs');
const babel = require('@babel/core');
const creator = require('@cocos/creator-programming-babel-preset-cc').default;

const presets = [[creator, { allowDeclareFields: true, useDefineForClassFields: true }]];
const compile = (source) =>
  babel.transformSync(source, { presets, filename: 'script.ts', cwd: __dirname }).code;
process.stdout.write(JSON.stringify(JSON.parse(readFileSync(0, 'utf8')).map(compile)));
