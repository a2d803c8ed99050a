/** Follows docs/tutorial.md in a project that `init` has set up, up to where the game can be played. */
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { creatorFile, layaFile, metaOf } = require('./editor-files');
const { root, run, writeFiles } = require('./programs');

const blocksOf = (page) =>
  Array.from(
    readFileSync(join(root, page), 'utf8').matchAll(/^```(\w+) ?(\S*)\n([^]*?)^```/gm),
    ([, language, path, text]) => ({ language, path, text }),
  );

const blocks = blocksOf('docs/tutorial.md');
const commands = blocks
  .filter(({ language }) => language === 'sh')
  .flatMap(({ text }) => text.trim().split('\n'));

/** What the reader makes in the editor. */
const PREFAB = {
  name: 'coin',
  scripts: {
    Coin: { speed: 260, worth: 5 },
    Sprite: { width: 32, height: 32, tint: { color: [255, 213, 74, 255] } },
    Collider: { radius: 18, layer: 'coin', trigger: true },
  },
};

/** Returns a function that runs each of the page's commands that has some words in it, and gives what they print. */
async function follow(kind, folder) {
  const local = (text) =>
    kind === 'laya' ? text.replaceAll('assets/scripts', 'src').replaceAll('.prefab', '.lh') : text;
  const code = local('assets/scripts');
  async function type(words) {
    const printed = [];
    for (const line of commands.filter((each) => each.includes(words))) {
      const [program, ...args] = local(line).split(' ');
      printed.push(await run(program, args, { cwd: folder }));
    }
    return printed;
  }
  for (const { path, text } of blocks) {
    const [, engine = kind, file] = /^(?:(\w+):)?(.*)$/.exec(path);
    if (file && engine === kind && !file.endsWith('.level.ts'))
      writeFiles(folder, { [file.startsWith('/') ? file.slice(1) : `${code}/${file}`]: local(text) });
  }
  await type('keel-ecs generate');
  const uuidOf = (name) =>
    JSON.parse(readFileSync(join(folder, code, `keel/Keel${name}.ts.meta`), 'utf8')).uuid;
  const assets = {
    [local('resources/coin.prefab')]: (kind === 'laya' ? layaFile : creatorFile)(PREFAB, uuidOf, null),
    'resources/ding.wav': readFileSync(join(root, 'samples/survivor/resources/survivor/gem.wav')),
  };
  for (const [path, data] of Object.entries(assets))
    writeFiles(folder, { [`assets/${path}`]: data, [`assets/${path}.meta`]: metaOf(kind, path) });
  await type('keel-ecs bake');
  return type;
}

module.exports = { blocks, blocksOf, follow };
