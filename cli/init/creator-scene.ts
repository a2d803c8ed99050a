/** The starter's scene for Creator 3.8. */
import type { Size } from '../../core/base/vec2';
import { classIdOf, creatorIdFor } from '../project/ids';
import type { SceneParts } from './starter-scene';

type Row = Record<string, unknown>;

const UI_2D = 1 << 25;
const DEFAULT = 1 << 30;
const UI_3D = 1 << 23;
const VALUES = /^cc\.(Vec[23]|Quat|Color|Size|Rect)$/;

const vec3 = (x: number, y: number, z: number): Row => ({ __type__: 'cc.Vec3', x, y, z });
const color = (r: number, g: number, b: number): Row => ({ __type__: 'cc.Color', r, g, b, a: 255 });
const head = (type: string, name = ''): Row => ({
  __type__: type,
  _name: name,
  _objFlags: 0,
  __editorExtras__: {},
});

/** A file is a list in which objects refer to each other by their place. Only values are written where they are used. */
function rowsOf(first: Row): Row[] {
  const [rows, places] = [[] as Row[], new Map<unknown, number>()];
  const copy = (row: Row): Row =>
    Object.fromEntries(Object.entries(row).map(([key, value]) => [key, link(value)]));
  function link(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(link);
    const type = (value as Row | null)?.__type__;
    if (typeof type !== 'string' || VALUES.test(type)) return value;
    if (!places.has(value)) {
      const place = rows.push({}) - 1;
      places.set(value, place);
      rows[place] = copy(value as Row);
    }
    return { __id__: places.get(value) };
  }
  link(first);
  return rows;
}

function node(name: string, parent: Row | null, position: Row, layer = UI_2D): Row {
  const made = {
    ...head(parent ? 'cc.Node' : 'cc.Scene', name),
    ...{ _parent: parent, _children: [], _active: true, _components: [], _prefab: null },
    ...{ _lpos: position, _lrot: { __type__: 'cc.Quat', x: 0, y: 0, z: 0, w: 1 }, _lscale: vec3(1, 1, 1) },
    ...{ _mobility: 0, _layer: layer, _euler: vec3(0, 0, 0), _id: creatorIdFor(name) },
  };
  (parent?._children as Row[] | undefined)?.push(made);
  return made;
}

function attach(owner: Row, type: string, fields: Row): Row {
  const _id = creatorIdFor(`${String(owner._name)} ${type}`);
  const made = { ...head(type), node: owner, _enabled: true, __prefab: null, ...fields, _id };
  (owner._components as Row[]).push(made);
  return made;
}

function box(owner: Row, size: Size): void {
  const _anchorPoint = { __type__: 'cc.Vec2', x: 0.5, y: 0.5 };
  attach(owner, 'cc.UITransform', { _contentSize: { __type__: 'cc.Size', ...size }, _anchorPoint });
}

function addCanvas(scene: Row, design: Size): Row {
  const canvas = node('Canvas', scene, vec3(design.width / 2, design.height / 2, 0));
  const camera = attach(node('Camera', canvas, vec3(0, 0, 1000), DEFAULT), 'cc.Camera', {
    ...{ _projection: 0, _priority: 0, _orthoHeight: design.height / 2, _near: 0, _far: 2000 },
    ...{ _color: color(0, 0, 0), _clearFlags: 7, _visibility: UI_2D | UI_3D | DEFAULT },
  });
  box(canvas, design);
  attach(canvas, 'cc.Canvas', { _cameraComponent: camera, _alignCanvasWithScreen: true });
  // 45 is all four sides, and 2 is always.
  attach(canvas, 'cc.Widget', { _alignFlags: 45, _left: 0, _right: 0, _top: 0, _bottom: 0, _alignMode: 2 });
  return canvas;
}

/** What it leaves out has the engine's default, and the editor writes it at the first save. */
export function creatorScene({ name, uuid, design, manager, moon }: SceneParts): string {
  const scene = node(name, null, vec3(0, 0, 0), DEFAULT);
  Object.assign(scene, { autoReleaseAssets: false, _globals: { __type__: 'cc.SceneGlobals' }, _id: uuid });
  const canvas = addCanvas(scene, design);
  const holder = node('Game', canvas, vec3(0, 0, 0));
  box(holder, { width: 100, height: 100 });
  attach(holder, classIdOf(manager.uuid), {});
  if (moon) {
    const owner = node(moon.name, canvas, vec3(moon.fields.radius, 0, 0));
    box(owner, { width: 100, height: 50 });
    attach(owner, 'cc.Label', {
      _color: color(255, 255, 255),
      _string: moon.name,
      _fontSize: 32,
      _lineHeight: 40,
    });
    attach(owner, classIdOf(moon.uuid), { ...moon.fields, centre: { __type__: 'cc.Vec2', ...moon.centre } });
  }
  return JSON.stringify(rowsOf({ ...head('cc.SceneAsset', name), _native: '', scene }), null, 2);
}
