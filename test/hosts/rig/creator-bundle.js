/** Lays files out as the editor builds a `resources` bundle, so that the engine's own loader is what gets tested. */
const { createHash } = require('node:crypto');
const { PNG } = require('pngjs');
const { parseBitmapFont } = require('keel-ecs/formats');

const uuidOf = (name) =>
  createHash('md5')
    .update(name)
    .digest('hex')
    .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

// The compiled form of an asset is a row of tables. These three cover the kinds that the rig needs.
const custom = (type, data, { native = false, field, uuid } = {}) => [
  1,
  uuid ? [uuid] : 0,
  uuid ? [field] : 0,
  [type],
  0,
  native ? [data, -1] : [data],
  [0],
  0,
  ...[0, 0, 0].map(() => (uuid ? [0] : [])),
];
const plain = (type, fields, { native = false, field, uuid } = {}) => {
  const keys = Object.keys(fields);
  const row = [0, ...Object.values(fields)];
  const tables = [
    [[type, keys, 3 - keys.length]],
    [[0, ...keys.keys(), keys.length + 1]],
    native ? [row, -1] : [row],
  ];
  return [
    1,
    uuid ? [uuid] : 0,
    uuid ? [field] : 0,
    ...tables,
    0,
    0,
    ...[0, 0, 0].map(() => (uuid ? [0] : [])),
  ];
};
const atlasOfV2 = (names, uuids) => [
  1,
  uuids,
  names,
  [['cc.SpriteAtlas', ['_spriteFrames'], 3, 11]],
  [[0, 0, 1]],
  [[0, [{}, ...names.flatMap((name, i) => [name, 6, i])]]],
  0,
  0,
  names.map(() => 0),
  [...names.keys()],
  [...names.keys()],
];

module.exports = function creatorBundle(files, v2) {
  const out = new Map();
  const config = {
    name: 'resources',
    importBase: 'import',
    nativeBase: 'native',
    debug: false,
    deps: [],
    uuids: [],
    paths: {},
    types: [],
    scenes: {},
    packs: {},
    redirect: [],
    versions: { import: [], native: [] },
    extensionMap: {},
  };

  function add(path, type, json, native) {
    const uuid = uuidOf(path + type);
    if (!config.types.includes(type)) config.types.push(type);
    config.paths[config.uuids.push(uuid) - 1] = [path, config.types.indexOf(type), 1];
    out.set(`import/${uuid.slice(0, 2)}/${uuid}.json`, JSON.stringify(json));
    if (native) out.set(`native/${uuid.slice(0, 2)}/${uuid}${native[0]}`, native[1]);
    return uuid;
  }

  function addFrame(
    path,
    texture,
    {
      frame: { x, y, w, h },
      rotated = false,
      spriteSourceSize: at = { x: 0, y: 0 },
      sourceSize: full = { w, h },
      sizeGrid: [top, right, bottom, left] = [0, 0, 0, 0],
    },
  ) {
    const offset = [at.x + w / 2 - full.w / 2, full.h / 2 - at.y - h / 2];
    const data = v2
      ? { rect: [x, y, w, h], offset, originalSize: [full.w, full.h], rotated: +rotated }
      : {
          rect: { x, y, width: w, height: h },
          offset: { x: offset[0], y: offset[1] },
          originalSize: { width: full.w, height: full.h },
          rotated,
          packable: true,
        };
    const link = { field: v2 ? '_textureSetter' : '_textureSource', uuid: texture };
    return add(
      path,
      'cc.SpriteFrame',
      custom('cc.SpriteFrame', { name: path, capInsets: [left, top, right, bottom], ...data }, link),
    );
  }

  const textures = {};
  const frames = {};
  const each = (extension, visit) =>
    files.forEach((data, name) => name.endsWith(extension) && visit(name.slice(0, -extension.length), data));
  each('.png', (path, data) => {
    if (v2) {
      textures[path] = add(
        path,
        'cc.Texture2D',
        custom('cc.Texture2D', '0,9729,9729,33071,33071,0,0,1', { native: true }),
        ['.png', data],
      );
    } else {
      const image = add(
        path,
        'cc.ImageAsset',
        custom('cc.ImageAsset', { fmt: '0', w: 0, h: 0 }, { native: true }),
        ['.png', data],
      );
      textures[path] = add(
        `${path}/texture`,
        'cc.Texture2D',
        custom('cc.Texture2D', { base: '2,2,2,2,0,0', mipmaps: [image] }),
      );
    }
    const { width: w, height: h } = PNG.sync.read(data);
    frames[path] = addFrame(v2 ? path : `${path}/spriteFrame`, textures[path], {
      frame: { x: 0, y: 0, w, h },
    });
  });
  each('.atlas', (path, data) => {
    const entries = Object.entries(JSON.parse(data).frames);
    const names = entries.map(([name]) => name.replace('.png', ''));
    const uuids = entries.map(([, frame], i) => addFrame(`${path}/${names[i]}`, textures[path], frame));
    add(
      path,
      'cc.SpriteAtlas',
      v2
        ? atlasOfV2(names, uuids)
        : custom('cc.SpriteAtlas', {
            name: path,
            spriteFrames: names.flatMap((name, i) => [name, uuids[i]]),
          }),
    );
  });
  each('.fnt', (path, data) => {
    const font = parseBitmapFont(data);
    const glyphs = font.chars.map(({ id, x, y, width, height, xOffset, yOffset, xAdvance }) => [
      id,
      { rect: { x, y, width, height }, xOffset, yOffset, xAdvance },
    ]);
    const settings = {
      commonHeight: font.lineHeight,
      fontSize: font.size,
      atlasName: font.pages[0],
      fontDefDictionary: Object.fromEntries(glyphs),
      kerningDict: {},
    };
    const fields = {
      _name: path.split('/').pop(),
      fontSize: font.size,
      [v2 ? '_fntConfig' : 'fntConfig']: settings,
    };
    add(path, 'cc.BitmapFont', plain('cc.BitmapFont', fields, { field: 'spriteFrame', uuid: frames[path] }));
  });
  each('.txt', (path, text) => add(path, 'cc.TextAsset', plain('cc.TextAsset', { _name: path, text })));
  each('.ttf', (path, data) =>
    add(path, 'cc.TTFFont', plain('cc.TTFFont', { _name: 'font', _native: 'font.ttf' }, { native: true }), [
      '/font.ttf',
      data,
    ]),
  );
  each('.wav', (path, data) => {
    const fields = {
      _name: path,
      _native: '.wav',
      [v2 ? 'duration' : '_duration']: (data.length - 44) / data.readUInt32LE(28),
    };
    add(path, 'cc.AudioClip', plain('cc.AudioClip', fields, { native: true }), ['.wav', data]);
  });
  // The page builds this prefab in code, and puts it in the engine's cache under its uuid.
  each('.lh', (path) => add(path, 'cc.Prefab', null));

  out.set('config.json', JSON.stringify(config));
  out.set(
    'index.js',
    v2 ? '' : "System.register('virtual:///prerequisite-imports/resources', [], () => ({ execute() {} }));",
  );
  return out;
};
