// Bakes every scene and prefab of some editor projects, and compares each node's pose with the real engine's reading of
// the same file: node scripts/check-projects.mjs PROJECT...
/* global rig, files, Laya, window */
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { Scene } from 'keel-ecs';
import { addLevel } from 'keel-ecs/authoring';
import { table } from '../bench/report.mjs';
import { assetsIn, pageOf } from '../test/hosts/rig/editor-project.js';
import { HOSTS } from '../test/hosts/rig/engines.js';
import { open } from '../test/hosts/rig/session.js';
import { scratch } from '../test/support/programs.js';

const outfile = join(scratch('projects'), 'bake.js');
const modules = 'bake/asset-index bake/bake bake/creator-editor bake/laya-editor bake/report project/project';
const contents = modules.replace(/\S+/g, "export * from './cli/$&';");
buildSync({
  stdin: { contents, resolveDir: '.' },
  bundle: true,
  platform: 'node',
  external: ['esbuild'],
  mainFields: ['module', 'main'],
  outfile,
});
const cli = createRequire(import.meta.url)(outfile);

/** Each node as its name, its position and its axes in the world, and whether it is free of skews and turns in 3D. */
async function readInCreator(uuid) {
  const { cc } = rig;
  cc.game.pause();
  window.Unknown ??= cc._decorator.ccclass('Unknown')(class extends cc.Component {});
  // Only nodes and prefabs matter here, and any component will do for a script or a cropped module.
  const classFinder = (id) =>
    /^(CCPropertyOverrideInfo|cc\.(Node|Scene|SceneAsset|Prefab\w*|CompPrefabInfo|Target\w+|Mounted\w+|Vec3|Quat|Canvas))$/.test(
      id,
    )
      ? cc.js.getClassById(id)
      : window.Unknown;
  const asset = await files.openInCreator(
    cc,
    window.assets,
    uuid,
    Object.assign(() => null, { classFinder }),
  );
  asset.scene?._load();
  const list = [];
  (function visit(nodes, outer) {
    for (const node of nodes) {
      if (node._prefab && !node._prefab.asset && node._prefab.root === node) continue;
      const isCanvas = node.parent === asset.scene && node.getComponent(cc.Canvas);
      const local = cc.Mat4.fromRTS(
        new cc.Mat4(),
        node.rotation,
        isCanvas ? new cc.Vec3(window.size.width / 2, window.size.height / 2, 0) : node.position,
        node.scale,
      );
      const m = cc.Mat4.multiply(new cc.Mat4(), outer, local);
      const isFlat = Math.abs(m.m02) + Math.abs(m.m06) + Math.abs(m.m08) + Math.abs(m.m09) < 1e-5;
      list.push([
        node.name,
        m.m12,
        (asset.scene ? window.size.height : 0) - m.m13,
        m.m00,
        -m.m01,
        -m.m04,
        m.m05,
        isFlat,
      ]);
      visit(node.children, m);
    }
  })(asset.scene?.children ?? [asset.data], new cc.Mat4());
  return list;
}

function readInLaya(uuid) {
  const { ClassUtils, Loader, Sprite } = Laya;
  // A plain node stands in for each kind that the core library lacks.
  class Spatial extends Sprite {}
  const getClass = (window.getClass ??= ClassUtils.getClass);
  ClassUtils.getClass = (name) =>
    /^(Scene3D|Camera|\w*Sprite3D)$/.test(name)
      ? Spatial
      : (getClass(name) ?? (window.nodeTypes.includes(name) ? Sprite : undefined));
  const prefabOf = (id) =>
    window.assets[id]?.json && new Laya.PrefabImpl(Laya.HierarchyParser, window.assets[id].json, 3);
  Loader.getRes = (url) => prefabOf(url.replace('res://', ''));
  const withoutTools = (json) =>
    JSON.parse(JSON.stringify(json), (key, value) => (key === '_$runtime' ? undefined : value));
  for (const asset of Object.values(window.assets))
    asset.json &&= asset.isReady ? asset.json : ((asset.isReady = true), withoutTools(asset.json));
  const list = [];
  (function visit(node) {
    if (node instanceof Spatial || node === node.parent?.mask) return;
    const [at, x, y] = [
      [0, 0],
      [1e4, 0],
      [0, 1e4],
    ].map(([dx, dy]) => node.localToGlobal(new Laya.Point(node.pivotX + dx, node.pivotY + dy)));
    list.push([
      node.name,
      at.x,
      at.y,
      ...[x.x - at.x, x.y - at.y, y.x - at.x, y.y - at.y].map((part) => part / 1e4),
      !node.skewX && !node.skewY,
    ]);
    const children = Array.from({ length: node.numChildren }, (_, i) => node.getChildAt(i));
    children.sort((a, b) => a.zOrder - b.zOrder).forEach(visit);
  })(prefabOf(uuid).create(undefined, []));
  return list;
}

function poseOf({ transform }) {
  const { x, y, rotation, scaleX, scaleY } = transform.getAbsolute();
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return [x, y, cos * scaleX, sin * scaleX, -sin * scaleY, cos * scaleY];
}

const sessions = {};
const rows = [];
for (const folder of process.argv.slice(2)) {
  const project = cli.openProject({}, resolve(folder));
  const { platform } = project;
  const host = HOSTS.find(({ kind, present }) => kind === platform && present);
  const session = (sessions[platform] ??= await open(host, {
    entry: pageOf(platform, scratch('page'), '.'),
  }));
  const index = new cli.AssetIndex(project, cli.filesOf(project), new cli.Report(true));
  const Editor = platform === 'cocos' ? cli.CreatorEditor : cli.LayaEditor;
  // For the comparison, every node is made an entity.
  class Everything extends Editor {
    scriptsOf = () => [{ kind: { name: 'keel:Entity', fields: [] }, values: {}, isEnabled: true }];
    pictureOf = () => null;
  }
  const assets = assetsIn(join(folder, 'assets'));
  await session.run((text) => {
    window.assets = JSON.parse(text);
    window.nodeTypes = Array.from(
      text.matchAll(/"_\$id":"\w+",(?:"_\$\w+":[^,]+,)*?"_\$type":"(\w+)"/g),
      (match) => match[1],
    );
  }, JSON.stringify(assets));
  const counts = { files: 0, refused: 0, entities: 0, nodes: 0, agree: 0, skewed: 0, differ: 0 };
  for (const [uuid, { path, json }] of Object.entries(assets)) {
    if (!json) continue;
    let level, whole;
    try {
      [level, whole] = [Editor, Everything].map((Type) =>
        cli.readLevel(new Type(index, new Map()), index, [`assets/${path}`]),
      );
    } catch (error) {
      if (!(error instanceof cli.BakeError)) throw error;
      console.error(error.message);
      counts.refused++;
      continue;
    }
    const [scene, tree] = [new Scene(), new Scene()];
    addLevel(scene, level);
    addLevel(tree, whole);
    scene.update(0.016);
    await session.run((size) => void (window.size = size), { width: level.width, height: level.height });
    const theirs = await session.run(platform === 'cocos' ? readInCreator : readInLaya, uuid);
    counts.files++;
    counts.entities += scene.entityCount;
    const bent = new Set();
    let next = 0;
    for (const entity of tree.entities) {
      // The engine keeps what a bake leaves out: the templates of lists, and instances of missing prefabs. It renames a node that has no name.
      while (next < theirs.length && entity.name && theirs[next][0] !== entity.name) next++;
      const [, x, y, a, b, c, d, isFlat] = theirs[next++] ?? [];
      const { scaleX = 1, scaleY = 1 } = entity.parent?.transform.getAbsolute() ?? {};
      const isSkewed =
        Math.abs(scaleX) !== Math.abs(scaleY) && Math.abs(Math.sin(entity.transform.rotation)) > 1e-6;
      if (!isFlat || isSkewed || bent.has(entity.parent)) bent.add(entity);
      const agrees = poseOf(entity).every(
        (value, i) => Math.abs(value - [x, y, a, b, c, d][i]) < (i < 2 ? 0.01 : 1e-4),
      );
      const verdict = agrees ? 'agree' : x !== undefined && bent.has(entity) ? 'skewed' : 'differ';
      if (verdict === 'differ' && counts.differ < 3)
        console.error(folder, path, entity.name, poseOf(entity), [x, y, a, b, c, d]);
      counts[verdict]++;
    }
    counts.nodes += theirs.length;
  }
  rows.push([`${platform} ${basename(folder)}`, ...Object.values(counts).map(String)]);
  console.error(rows.at(-1).join(' '));
  if (counts.differ > 0) process.exitCode = 1;
}
for (const session of Object.values(sessions)) await session.close();
rows.push([
  'all',
  ...rows[0].slice(1).map((_, i) => String(rows.reduce((sum, row) => sum + +row[i + 1], 0))),
]);
console.log(
  table(
    [
      'project',
      'files',
      'refused',
      'baked entities',
      'nodes in the engine',
      'agree',
      'skewed or in 3D',
      'differ',
    ],
    rows,
  ),
);
