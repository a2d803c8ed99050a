/**
 * Writes one description of a scene or a prefab as Creator 3.8 and as LayaAir 3 would store it.
 *
 * A node has a `name` that is unique in its file, and perhaps `x`, `y`, `angle` (degrees, clockwise), `scaleX`,
 * `scaleY`, `alpha`, `active`, `size`, `sprite`, `label`, `scripts`, `children` and `raw`. With `prefab` it is an
 * instance, whose `changes` each have an `at` (names, down through instances) and new values or `children`. A field's
 * value may be `{ node: [names] }`, `{ asset }`, `{ vector }`, `{ color }` or `{ choice, code }`.
 */
const { createHash } = require('node:crypto');

const uuidOf = (path) =>
  createHash('md5')
    .update(path)
    .digest('hex')
    .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const classIdOf = (uuid) =>
  uuid
    .replace(/-/g, '')
    .replace(
      /(?<=^.{5}(?:...)*).../g,
      (hex) => DIGITS[parseInt(hex, 16) >> 6] + DIGITS[parseInt(hex, 16) & 63],
    );
const mapped = (object, map) =>
  Object.fromEntries(Object.entries(object ?? {}).map(([key, value]) => [key, map(value)]));
const named = (keys, values, scale = 1) =>
  Object.fromEntries(values.map((value, i) => [keys[i], value / scale]));

/** `scriptUuid` gives the uuid of a generated script by its name in `scripts`. */
function creatorFile(tree, scriptUuid, design = null) {
  const rows = [];
  const add = (row) => ({ __id__: rows.push(row) - 1 });
  const [nodes, later, instances, targetOverrides] = [{}, [], [], []];
  const vec3 = (x, y, z) => ({ __type__: 'cc.Vec3', x, y, z });
  const aim = (at, script) =>
    add({
      __type__: 'cc.TargetInfo',
      localID: [...at.slice(0, -1).map((name) => `in ${name}`), `${at.at(-1)}${script ? ` ${script}` : ''}`],
    });
  const poseOf = ({ x = 0, y = 0, angle = 0, scaleX = 1, scaleY = 1, active = true }) => ({
    _active: active,
    _lpos: vec3(x, 0 - y, 0),
    _lrot: {
      __type__: 'cc.Quat',
      x: 0,
      y: 0,
      z: Math.sin((-angle * Math.PI) / 360),
      w: Math.cos((angle * Math.PI) / 360),
    },
    _lscale: vec3(scaleX, scaleY, 1),
    _euler: vec3(0, 0, 0 - angle),
  });
  function valueOf(value, source, path) {
    if (Array.isArray(value)) return value.map((item, i) => valueOf(item, source, [...path, `${i}`]));
    if (value?.asset) {
      const type = { png: 'SpriteFrame', wav: 'AudioClip' }[value.asset.split('.')[1]] ?? 'Prefab';
      return {
        __uuid__: uuidOf(value.asset) + (type === 'SpriteFrame' ? '@f9941' : ''),
        __expectedType__: `cc.${type}`,
      };
    }
    if (value?.vector) return { __type__: `cc.Vec${value.vector.length}`, ...named('xyzw', value.vector) };
    if (value?.color) return { __type__: 'cc.Color', ...named('rgba', value.color) };
    if (!value?.node) return value?.code ?? value;
    const [first, ...at] = value.node;
    if (at.length === 0) return nodes[first];
    targetOverrides.push(
      add({
        __type__: 'cc.TargetOverrideInfo',
        source,
        sourceInfo: null,
        propertyPath: path,
        target: nodes[first],
        targetInfo: aim(at),
      }),
    );
    return null;
  }
  function component(owner, id, type, fields) {
    const row = { __type__: type, _name: '', _objFlags: 0, node: owner, _enabled: true };
    const link = add(row);
    row.__prefab = design ? null : add({ __type__: 'cc.CompPrefabInfo', fileId: id });
    later.push(() =>
      Object.entries(fields).forEach(([key, value]) => (row[key] = valueOf(value, link, [key]))),
    );
    return link;
  }
  const script = (owner, name, [kind, fields]) =>
    component(owner, `${name} ${kind}`, classIdOf(scriptUuid(kind)), fields);
  function instanceOf(spec, self) {
    const instance = {
      __type__: 'cc.PrefabInstance',
      fileId: `in ${spec.name}`,
      prefabRootNode: design ? null : { __id__: 1 },
    };
    Object.assign(instance, {
      mountedChildren: [],
      mountedComponents: [],
      propertyOverrides: [],
      removedComponents: [],
    });
    const set = (targetInfo, key, value) =>
      instance.propertyOverrides.push(
        add({ __type__: 'CCPropertyOverrideInfo', targetInfo, propertyPath: key.split('.'), value }),
      );
    set(aim(['root']), '_name', spec.name);
    for (const change of [{ x: 0, ...spec, at: ['root'] }, ...(spec.changes ?? [])]) {
      const { at } = change;
      if ('x' in change) for (const [key, value] of Object.entries(poseOf(change))) set(aim(at), key, value);
      for (const [kind, fields] of Object.entries(change.scripts ?? {}))
        later.push(() =>
          Object.entries(fields).forEach(([key, value]) => set(aim(at, kind), key, valueOf(value))),
        );
      for (const kind of change.removed ?? []) instance.removedComponents.push(aim(at, kind));
      const components = Object.entries(change.added ?? {}).map((entry) =>
        script(self, `${spec.name} added`, entry),
      );
      if (components.length > 0)
        instance.mountedComponents.push(
          add({ __type__: 'cc.MountedComponentsInfo', targetInfo: aim(at), components }),
        );
      if (change.children)
        instance.mountedChildren.push(
          add({
            __type__: 'cc.MountedChildrenInfo',
            targetInfo: aim(at),
            nodes: change.children.map((child) => node(child, self)),
          }),
        );
    }
    const asset = valueOf({ asset: spec.prefab });
    return add({
      __type__: 'cc.PrefabInfo',
      root: self,
      asset,
      fileId: 'root',
      instance: add(instance),
      targetOverrides: null,
    });
  }
  function node(spec, parent) {
    const row = { __type__: 'cc.Node', _objFlags: 0, _parent: parent };
    const self = (nodes[spec.name] = add(row));
    if (spec.prefab) {
      instances.push(self);
      row._prefab = instanceOf(spec, self);
      return self;
    }
    const [name, [width, height] = [40, 40]] = [parent ? spec.name : 'root', spec.size];
    const own = {
      'cc.UITransform': {
        _contentSize: { __type__: 'cc.Size', width, height },
        _anchorPoint: { vector: [0.5, 0.5] },
      },
    };
    const paint = {
      _srcBlendFactor: 2,
      _dstBlendFactor: 4,
      _color: { color: [...(spec.tint ?? [255, 255, 255]), 255] },
    };
    if (spec.alpha !== undefined) own['cc.UIOpacity'] = { _opacity: spec.alpha * 255 };
    if (spec.sprite)
      own['cc.Sprite'] = { ...paint, _spriteFrame: { asset: spec.sprite }, _type: 0, _sizeMode: 0 };
    if (spec.label)
      own['cc.Label'] = { ...paint, _string: spec.label, _fontSize: 20, _lineHeight: 22, _overflow: 0 };
    for (const [type, fields] of Object.entries(spec.raw?.cocos ?? {}))
      own[type] = { ...own[type], ...fields };
    Object.assign(row, {
      _name: spec.name,
      _children: (spec.children ?? []).map((child) => node(child, self)),
    });
    row._components = [
      ...Object.entries(own).map(([type, fields]) => component(self, `${name} ${type}`, type, fields)),
      ...Object.entries(spec.scripts ?? {}).map((entry) => script(self, name, entry)),
    ];
    row._prefab = design
      ? null
      : add({ __type__: 'cc.PrefabInfo', root: { __id__: 1 }, asset: { __id__: 0 }, fileId: name });
    Object.assign(row, poseOf(spec), { _layer: 1 << 25 });
    return self;
  }

  const head = { _name: tree.name, _objFlags: 0 };
  if (design) {
    const { width, height } = design;
    add({ __type__: 'cc.SceneAsset', ...head, scene: { __id__: 1 } });
    const scene = add({ __type__: 'cc.Scene', ...head, _parent: null, _active: true, _components: [] });
    const camera = {
      _projection: 0,
      _near: 0,
      _far: 2000,
      _clearFlags: 7,
      _color: { color: [0, 0, 0, 255] },
      _visibility: 1 << 25,
    };
    const children = [
      { name: 'Camera', raw: { cocos: { 'cc.Camera': camera } } },
      { ...tree, x: -width / 2, y: -height / 2 },
    ];
    const canvas = node(
      {
        name: 'Canvas',
        x: width / 2,
        y: -height / 2,
        size: [width, height],
        children,
        raw: { cocos: { 'cc.Canvas': {} } },
      },
      scene,
    );
    rows.find((row) => row.__type__ === 'cc.Canvas')._cameraComponent = {
      __id__: rows.findIndex((row) => row.__type__ === 'cc.Camera'),
    };
    Object.assign(rows[1], {
      _children: [canvas],
      _prefab: add({ __type__: 'cc.PrefabInfo', root: null, asset: null, fileId: 'scene' }),
    });
  } else {
    add({ __type__: 'cc.Prefab', ...head, data: { __id__: 1 } });
    node(tree, null);
  }
  for (const step of later) step();
  Object.assign(rows[rows[1]._prefab.__id__], {
    instance: null,
    targetOverrides,
    nestedPrefabInstanceRoots: instances,
  });
  return rows;
}

/** Every node has its pivot in the middle of 40 × 40 pixels, which its children's places make up for. */
function layaFile(tree, scriptUuid, design = null) {
  const idsOf = (names) => {
    const ids = names.length > 1 && names.at(-1) === 'root' ? names.slice(0, -1) : names;
    return ids.length > 1 ? ids : ids[0];
  };
  function valueOf(value) {
    if (Array.isArray(value)) return value.map(valueOf);
    if (value?.asset?.endsWith('.wav')) return `res://${uuidOf(value.asset)}`;
    if (value?.asset)
      return { _$uuid: uuidOf(value.asset), _$type: value.asset.endsWith('.png') ? 'Texture' : 'Prefab' };
    // The IDE leaves out what a new value has.
    const without = (usual, parts) =>
      Object.fromEntries(Object.entries(parts).filter(([, part]) => part !== usual));
    if (value?.vector)
      return { _$type: `Vector${value.vector.length}`, ...without(0, named('xyzw', value.vector)) };
    if (value?.color) return { _$type: 'Color', ...without(1, named('rgba', value.color, 255)) };
    if (value?.node)
      return { _$ref: idsOf(value.node.map((name, i) => (i === 0 && name === tree.name ? 'root' : name))) };
    return value?.choice ?? value?.code ?? value;
  }
  const poseOf = ({ x = 0, y = 0, angle, scaleX, scaleY, alpha, active }, [width, height]) => ({
    ...{ x: x + width / 2, y: y + height / 2, rotation: angle, scaleX, scaleY, alpha, active },
  });
  const scriptsOf = (key, scripts) =>
    Object.entries(scripts ?? {}).map(([kind, fields]) => ({
      [key]: scriptUuid(kind),
      ...mapped(fields, valueOf),
    }));
  const changedBy = ({ scripts, added, removed = [] }) => [
    ...scriptsOf('_$override', scripts),
    ...scriptsOf('_$type', added),
    // The IDE cannot take a script off an instance, only switch it off.
    ...removed.map((kind) => ({ _$override: scriptUuid(kind), enabled: false })),
  ];
  function node(spec, outer) {
    const head = { _$id: spec === tree ? 'root' : spec.name, name: spec.name };
    if (spec.prefab) {
      const _$child = (spec.changes ?? []).flatMap((change) => [
        {
          _$override: idsOf(change.at),
          ...('x' in change && poseOf(change, [40, 40])),
          _$comp: changedBy(change),
        },
        ...(change.children ?? []).map((child) => ({ ...node(child, [40, 40]), _$parent: idsOf(change.at) })),
      ]);
      return {
        ...head,
        _$prefab: uuidOf(spec.prefab),
        ...poseOf(spec, outer),
        _$comp: changedBy(spec),
        _$child,
      };
    }
    const [width, height] = spec.size ?? [40, 40];
    return {
      ...{
        ...head,
        _$type: spec.label ? 'Text' : 'Sprite',
        ...poseOf(spec, outer),
        width,
        height,
        anchorX: 0.5,
        anchorY: 0.5,
      },
      ...(spec.sprite && { texture: valueOf({ asset: spec.sprite }) }),
      ...(spec.label && {
        text: spec.label,
        fontSize: 20,
        color: '#ffffff',
        align: 'center',
        valign: 'middle',
      }),
      ...spec.raw?.laya,
      _$comp: scriptsOf('_$type', spec.scripts),
      _$child: (spec.children ?? []).map((child) => node(child, [width, height])),
    };
  }
  const root = node(tree, [0, 0]);
  return design
    ? { _$ver: 1, _$id: 'scene', _$type: 'Scene', name: 'Scene2D', ...design, _$child: [root] }
    : { _$ver: 1, ...root };
}

/** The `.meta` of an asset whose uuid is `uuidOf` its path. `frame` is the `userData` of a picture's sprite frame. */
function metaOf(platform, path, frame = {}) {
  const uuid = uuidOf(path);
  if (platform === 'laya') return { uuid };
  const importer = { png: 'image', wav: 'audio-clip', scene: 'scene', prefab: 'prefab' }[
    path.split('.').pop()
  ];
  const subMetas =
    importer === 'image'
      ? {
          f9941: {
            importer: 'sprite-frame',
            uuid: `${uuid}@f9941`,
            id: 'f9941',
            name: 'spriteFrame',
            userData: frame,
          },
        }
      : {};
  return { importer, uuid, subMetas, userData: {} };
}

module.exports = { classIdOf, creatorFile, layaFile, metaOf, uuidOf };
