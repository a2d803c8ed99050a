// JavaScriptCore's shell without its JIT, which stands for an iOS mini game.
// A script there has `print`, `readline` and `preciseTime` (in seconds), but no `console`, `performance` or `process`.
const { spawn, spawnSync } = require('node:child_process');
const { accessSync, constants, mkdtempSync, rmSync, statSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { delimiter, join } = require('node:path');

const NO_JIT = '--useJIT=false';
const MISSING =
  "JavaScriptCore's shell was not found. Install Debian's libjavascriptcoregtk-4.0-bin, or set KEEL_JSC to the path of a jsc.";

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path in `KEEL_JSC`, or else that of `jsc` on the `PATH`, or else null. A wrong `KEEL_JSC` throws. */
function findJsc({ KEEL_JSC, PATH = '' } = process.env) {
  if (KEEL_JSC) {
    if (isProgram(KEEL_JSC)) return KEEL_JSC;
    throw new Error(
      `KEEL_JSC is "${KEEL_JSC}", which is not a program. Set it to the path of a jsc, or unset it.`,
    );
  }
  const folders = PATH.split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, 'jsc')).find(isProgram) ?? null;
}

function requireJsc() {
  const jsc = findJsc();
  if (jsc === null) throw new Error(MISSING);
  return jsc;
}

/** Runs a script to its end, and gives what it printed. Throws if the script does. */
function runOnJsc(source) {
  const jsc = requireJsc();
  const folder = mkdtempSync(join(tmpdir(), 'keel-jsc-'));
  try {
    const file = join(folder, 'script.js');
    writeFileSync(file, source);
    const run = spawnSync(jsc, [NO_JIT, file], { encoding: 'utf8', maxBuffer: Infinity });
    if (run.error) throw run.error;
    // The shell reports an exception on stdout, after whatever the script printed.
    if (run.status !== 0)
      throw new Error(
        `jsc ended with ${run.signal ?? run.status}:\n${(run.stdout + run.stderr).slice(-2000)}`,
      );
    return run.stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Starts a script file as a child process, to talk to through its `readline` and `print`. */
function startOnJsc(file) {
  return spawn(requireJsc(), [NO_JIT, file], { stdio: ['pipe', 'pipe', 'inherit'] });
}

module.exports = { MISSING, findJsc, runOnJsc, startOnJsc };
