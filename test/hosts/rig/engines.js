const { existsSync } = require('node:fs');
const { homedir } = require('node:os');
const { delimiter, join } = require('node:path');

const root = process.env.KEEL_ENGINES ?? join(homedir(), '.cache/keel-ecs/engines');
const engine = (name, kind, file) => {
  const marker = join(root, name, file);
  return { name, kind, folder: join(root, name), marker, present: existsSync(marker) };
};

/** The canvas comes first, since the others are compared with it. */
exports.HOSTS = [
  { name: 'canvas', kind: 'canvas', present: true },
  engine('cocos-3.8.5', 'cocos', 'cocos-js/cc.js'),
  engine('cocos-3.8.3', 'cocos', 'cocos-js/cc.js'),
  engine('cocos-2.4', 'cocos2', 'cocos2d-js-min.js'),
  engine('laya-3.2', 'laya', 'laya.core.js'),
  engine('laya-3.3', 'laya', 'laya.core.js'),
];

exports.findChromium = () => {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  return process.env.KEEL_CHROMIUM ?? onPath.find(existsSync);
};
