import { buildSync } from 'esbuild';
import userCode from '../scripts/user-code.js';

/** A mini game has both, and the shell neither. What is logged goes to stderr, since answers go to stdout. */
const PRELUDE = `'use strict';
globalThis.performance = { now: () => preciseTime() * 1000 };
globalThis.console = { log() {}, info() {}, debug() {}, warn: printErr, error: printErr };`;

/** A module's source, with all that it imports from `resolveDir`, as one script for JavaScriptCore's shell. */
export function bundleForJsc(contents, resolveDir) {
  const options = {
    stdin: { contents, resolveDir },
    banner: { js: PRELUDE },
    logLevel: 'silent',
    write: false,
  };
  return buildSync({ ...userCode, ...options }).outputFiles[0].text;
}
