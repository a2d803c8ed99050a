const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { mkdtempSync, readdirSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { run, writeFiles } = require('./programs');

/** What marks a new project of each kind. */
const MARKERS = {
  cocos: {
    'package.json': { name: 'My "game" $& 游戏', creator: { version: '3.8.5' } },
    'assets/scene/keep': '',
  },
  cocos2: { 'project.json': { engine: 'cocos-creator-js', version: '2.4.6' }, 'assets/scene/keep': '' },
  laya: { 'Game.laya': { version: '3.3.0' }, 'assets/scene/keep': '' },
  nodejs: { 'package.json': { name: "it's `${mine}`" }, 'assets/scene/keep': '' },
};

const temporary = () => mkdtempSync(join(tmpdir(), 'keel-init-'));

/** Packs the built package into `folder`. Returns a function that sets a project up as a user would, through npx. */
async function packInto(folder) {
  await run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder]);
  const tarball = join(folder, readdirSync(folder)[0]);
  return async (platform, files = {}) => {
    const project = join(folder, `${platform} 项目 it's`);
    writeFiles(project, { ...MARKERS[platform], ...files });
    await run('npx', ['--yes', '--package', tarball, 'keel-ecs', 'init'], {
      cwd: join(project, 'assets/scene'),
    });
    return project;
  };
}

/** Runs a project's script until it prints a URL. `stop` ends it, with the processes under it. */
async function startScript(cwd, script, env) {
  const child = spawn('npm', ['run', script], { cwd, env: { ...process.env, ...env }, detached: true });
  const closed = once(child, 'close');
  let printed = '';
  child.stderr.on('data', (data) => (printed += data));
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (data) => /(?:http|ws):\/\/\S+/.exec((printed += data))?.forEach(resolve));
    closed.then(() => reject(new Error(`"npm run ${script}" ended: ${printed}`)), reject);
  });
  async function stop() {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGTERM');
    await closed;
  }
  return { url, stop };
}

module.exports = { MARKERS, packInto, startScript, temporary };
