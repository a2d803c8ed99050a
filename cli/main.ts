import { parseArgs } from 'node:util';
import { checkInteger, messageOf, show } from '../core/base/check';
import { bake } from './bake/bake';
import { generate } from './generate/generate';
import { init } from './init/init';
import { startInspector } from './inspect/server';
import { ownVersion } from './own-package';
import { replay } from './replay/replay';

const HELP = `Usage: keel-ecs <command> [options]

keel-ecs init       Adds a running Keel game to the project that you are in.
  -p, --platform    cocos, cocos2, laya or nodejs. By default it is detected, or else offered.
  -y, --yes         Asks nothing.
      --dry-run     Shows what it would do, and does nothing.
      --force       Overwrites files and scripts that differ.
      --no-install  Does not run the package manager.
      --package     Where to install Keel from. By default, where this command came from.

keel-ecs generate   Writes an editor script for each component that has a @Property.
      --watch       Does so again whenever a script changes.
      --check       Changes nothing, and fails if they are out of date.
      --prune       Removes the scripts whose component is gone.
      --force       Also replaces or removes generated scripts that have been edited.
      --out         The folder for new scripts. By default assets/scripts/keel, or src/keel.
  -p, --platform    cocos or laya. By default it is detected.
      --assets      A folder of assets and scripts to work on, in place of a project.

keel-ecs bake FILE [PREFAB...]
                    Turns a .scene, .prefab, .ls or .lh into a level that runs on any host.
  -o, --out         A .json or .ts file. By default NAME.level.json, here.
      --check       Writes nothing, and fails if that file is out of date.
      --verbose     Lists every node of which something is not carried over.
      --allow-missing  Goes on without a prefab, or a field's asset, that is missing.
      --assets      As for generate.

keel-ecs replay FILE GAME
                    Plays a recording against the game's module, and prints the outcome.
                    It exits with 2 on a divergence, and with 1 if the file is refused.
      --png         Writes a picture to this file. It needs @napi-rs/canvas.
      --frame       Stops after this frame. By default, the last.
      --assets      The folder that the picture's assets are in.
      --whole       Refuses a recording that starts from a save.
      --unchecked   Plays the input whatever comes of it, and whatever the version.
      --max-frames  1000000 by default.
      --timeout     Seconds until it gives up; 600 by default.
      --json        Prints the result as JSON.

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
  if (command === 'generate') {
    const flags = { watch: FLAG, check: FLAG, prune: FLAG, force: FLAG };
    const options = { ...flags, out: TEXT, platform: { ...TEXT, short: 'p' }, assets: TEXT };
    return generate(parseArgs({ args, options }).values);
  }
  if (command === 'bake') {
    const options = {
      out: { ...TEXT, short: 'o' },
      check: FLAG,
      verbose: FLAG,
      'allow-missing': FLAG,
      assets: TEXT,
    };
    const { positionals, values } = parseArgs({ args, options, allowPositionals: true });
    return bake(positionals, values);
  }
  if (command === 'replay') {
    const flags = { whole: FLAG, unchecked: FLAG, json: FLAG };
    const options = { ...flags, png: TEXT, frame: TEXT, assets: TEXT, 'max-frames': TEXT, timeout: TEXT };
    const { positionals, values } = parseArgs({ args, options, allowPositionals: true });
    return replay(positionals, values);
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
