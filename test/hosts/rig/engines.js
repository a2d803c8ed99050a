const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { homedir } = require('node:os');
const { delimiter, join } = require('node:path');

const root = process.env.KEEL_ENGINES ?? join(homedir(), '.cache/keel-ecs/engines');

/** For each kind of engine: how its folders' names begin, and which of its files says the version. */
const KINDS = [
  { kind: 'cocos', prefix: 'cocos-3', file: 'src/settings.json', pattern: /"CocosEngine":\s*"([\d.]+)/ },
  { kind: 'cocos2', prefix: 'cocos-2', file: 'cocos2d-js-min.js', pattern: /ENGINE_VERSION\s*=\s*"([\d.]+)/ },
  { kind: 'laya', prefix: 'laya-', file: 'laya.core.js', pattern: /\.version\s*=\s*"(3\.[\d.]+)/ },
];
/** Builds of one family share Keel's drawing code. */
const FAMILIES = { 'cocos-3': 'cocos', 'cocos-2': 'cocos2', 'laya-3.2': 'laya', 'laya-3.3': 'laya' };

function describe(name, { kind, prefix, file, pattern }) {
  const folder = join(root, name);
  const version = pattern.exec(readFileSync(join(folder, file), 'utf8'))?.[1];
  if (!version) throw new Error(`${join(folder, file)} does not say which version of the engine it is.`);
  const family = kind === 'laya' ? `laya-${version.split('.', 2).join('.')}` : prefix;
  return { name, kind, family, version, folder, present: true };
}

const found = KINDS.flatMap((kind) =>
  (existsSync(root) ? readdirSync(root) : [])
    .filter((name) => name.startsWith(kind.prefix))
    .map((name) => describe(name, kind))
    .sort((a, b) => b.version.localeCompare(a.version, 'en', { numeric: true })),
);
const absent = Object.entries(FAMILIES)
  .filter(([family]) => !found.some((host) => host.family === family))
  .map(([family, kind]) => ({ name: family, kind, family, folder: join(root, family), present: false }));
const all = [{ name: 'canvas', kind: 'canvas', family: 'canvas', present: true }, ...found, ...absent];

/**
 * The canvas comes first, since the others are compared with it. The newest build of each family `leads` it, and
 * runs the slow suites. A family with no build is listed as not `present`, so that its tests are seen to be skipped.
 */
exports.HOSTS = all.map((host) => ({
  ...host,
  leads: host === all.find(({ family }) => family === host.family),
}));

/** Whether a build holds one of the modules that an editor may crop, judged by a name that only that module has. */
exports.includes = ({ kind, folder, present }, name) => {
  const code = kind === 'cocos' ? join(folder, 'cocos-js') : folder;
  const mentions = (file) => file.endsWith('.js') && readFileSync(join(code, file), 'utf8').includes(name);
  return present && kind !== 'canvas' && readdirSync(code).some(mentions);
};

exports.findChromium = () => {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  return process.env.KEEL_CHROMIUM ?? onPath.find(existsSync);
};
