import { parseArgs } from 'node:util';
import { checkInteger, messageOf, show } from '../core/base/check';
import { init } from './init/init';
import { startInspector } from './inspect/server';
import { ownVersion } from './own-package';

const HELP = `Usage: keel-ecs <command> [options]

keel-ecs init       Adds a running Keel game to the project that you are in.
  -p, --platform    cocos, cocos2, laya or nodejs. By default it is detected, or else offered.
  -y, --yes         Asks nothing.
      --dry-run     Shows what it would do, and does nothing.
      --force       Overwrites files and scripts that differ.
      --no-install  Does not run the package manager.
      --package     Where to install Keel from. By default, where this command came from.

keel-ecs inspect    Serves a page that shows a running game.
      --port        8080 by default.
      --host        127.0.0.1 by default. With 0.0.0.0, anyone on your network can connect.

  -h, --help        Shows this.
  -v, --version     Shows the version.`;

const FLAG = { type: 'boolean' } as const;
const TEXT = { type: 'string' } as const;

async function main([command, ...args]: string[]): Promise<void> {
  const given = (...names: string[]): boolean => [command, ...args].some((each) => names.includes(each));
  if (command === undefined || given('-h', '--help')) return console.log(HELP);
  if (given('-v', '--version')) return console.log(ownVersion());
  if (command === 'init') {
    const options = {
      platform: { ...TEXT, short: 'p' },
      yes: { ...FLAG, short: 'y' },
      'dry-run': FLAG,
      force: FLAG,
      'no-install': FLAG,
      package: TEXT,
    };
    return init(parseArgs({ args, options }).values);
  }
  if (command !== 'inspect') throw new Error(`There is no command ${show(command)}. Try keel-ecs --help.`);
  const { port = '8080', host = '127.0.0.1' } = parseArgs({
    args,
    options: { port: TEXT, host: TEXT },
  }).values;
  const address = await startInspector(
    host,
    checkInteger('--port', /^\d+$/.test(port) ? +port : port, 0, 65535),
  );
  console.log(
    `Open http://${address}/ and start your game with\n  debugConfig: { enabled: true, websocketUrl: 'ws://${address}' }`,
  );
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(`keel-ecs: ${messageOf(error)}`);
  process.exitCode = 1;
});
