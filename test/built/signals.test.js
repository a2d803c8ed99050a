const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { root } = require('../support/programs');

const program = (fast) => `
  const { Core, Scene } = require('keel-ecs');
  const { NodeRunner } = require('keel-ecs/node');
  const runner = new NodeRunner({ createScene: () => Object.assign(new Scene(), { unload: () => console.log('unloaded') }) });
  Core.schedule(0.05, () => console.log('running'));
  runner.start({ fast: ${fast} }).then(() => console.log('stopped'));`;

test.each([
  ['SIGINT', false],
  ['SIGTERM', false],
  ['SIGTERM', true],
])('%s stops the runner cleanly (fast: %s)', async (signal, fast) => {
  const child = spawn(process.execPath, ['-e', program(fast)], { cwd: root });
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  await once(child.stdout, 'data');
  child.kill(signal);
  expect([await once(child, 'close'), output]).toEqual([[0, null], 'running\nunloaded\nstopped\n']);
});
