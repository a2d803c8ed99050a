/* global A, game, K, rig, Laya */
const { join } = require('node:path');
const { CARD, DESIGN, showcase } = require('../support/authored-project');
const { builtTypes, typeErrors } = require('../support/programs');
const { assetsIn, pageOf } = require('./rig/editor-project');
const { HOSTS } = require('./rig/engines');
const { open } = require('./rig/session');
const { isChosen } = require('./rig/suite');

const manager = (kind) => `${kind === 'cocos' ? "import { _decorator } from 'cc';" : ''}
import { prefab, Scene } from 'keel-ecs';
import { ECSManager } from 'keel-ecs/${kind}';
class Play extends Scene {
  override preload = [prefab('tower')];
  heroAtStart = false;
  protected override initialize() { this.heroAtStart = this.findEntity('Hero') !== null; }
}
@${kind === 'cocos' ? "_decorator.ccclass('Manager')" : 'Laya.regClass()'}
export class Manager extends ECSManager {
  protected override settings = { design: ${JSON.stringify(DESIGN)} };
  protected createScene() { return new Play(); }
}`;

/** All that a game can see of the authored entities, apart from what draws a node. */
function describeScene(scene) {
  const plain = (_, value) =>
    value instanceof K.Entity
      ? value.name
      : value instanceof K.Texture
        ? value.key
        : typeof value === 'number'
          ? +value.toFixed(5) + 0
          : value;
  const list = scene.entities
    .filter(({ name }) => name !== 'Rock' && name !== 'Sign')
    .map((entity) => {
      const { x, y, rotation, scale, alpha, visible } = entity.transform;
      const [guard, loot, collider] = [game.Guard, game.Loot, A.Collider].map((type) =>
        entity.getComponent(type),
      );
      const fields = [guard, loot].map((each) => each && { ...each, entity: null });
      const text = entity.getComponent(K.TextComponent)?.text;
      const rest = [
        collider?.$settings,
        text,
        entity.has(K.ParticleEmitterComponent),
        entity.has(A.TileCollider),
      ];
      return [
        entity.name,
        entity.parent,
        entity.active,
        Array.from(entity.tags),
        x,
        y,
        rotation,
        scale,
        alpha,
        visible,
        fields,
        rest,
      ];
    });
  return JSON.parse(JSON.stringify(list, plain));
}

const projects = {};
function prepare(kind) {
  const made = showcase(kind, ({ write, script }) => {
    write({
      [script('Manager')]: manager(kind),
      [`${script('Manager')}.meta`]: { uuid: '0e55e0dc-a213-48e8-be20-de7c11e1f3c3' },
    });
    return [{ name: 'Manager', scripts: { Manager: {} } }];
  });
  made.put('resources/late.prefab', { name: 'Late', sprite: CARD, scripts: { Loot: { worth: 11 } } });
  const extra = `import * as authoring from 'keel-ecs/authoring'; import * as collision from 'keel-ecs/collision';
    import * as game from './${made.code}/game/components';
    Object.assign(window, { game, A: { ...authoring, ...collision }, describeScene: ${describeScene} });`;
  const { level } = made.bake('Level.scene', `assets/${made.fileOf('resources/tower.prefab')}`);
  return {
    ...made,
    level,
    assets: assetsIn(join(made.folder, 'assets')),
    entry: pageOf(kind, made.folder, made.code, extra),
  };
}

const hosts = HOSTS.filter(
  (host) => /^(cocos|laya)$/.test(host.kind) && isChosen(host) && (host.leads || !process.env.KEEL_BRIEF),
);
for (const host of hosts) {
  (host.present ? describe : describe.skip)(host.name, () => {
    let made, session;
    beforeAll(async () => {
      made = projects[host.kind] ??= prepare(host.kind);
      session = await open(host, { entry: made.entry });
    });
    afterAll(() => session?.close());
    beforeEach(() =>
      session.run(
        ([assets, path]) => rig.openFile((window.assets = assets), path),
        [made.assets, made.fileOf('Level.scene')],
      ),
    );
    afterEach(() => expect(session.errors.splice(0)).toEqual([]));
    const lit = async (label, ...points) =>
      (await session.colors(label, ...points)).map((color) => color !== '000000');

    (host.kind === 'laya' && host.leads ? test : () => {})(
      "the scripts fit the engine's declarations",
      () => {
        const files = [
          ...made.paths().filter((path) => /keel\/\w+\.ts$/.test(path)),
          join(host.folder, 'LayaAir.d.ts'),
        ];
        const options = { ...builtTypes, skipLibCheck: true, moduleResolution: 'node', baseUrl: '.' };
        expect(typeErrors(made.folder, options, { compiler: 'typescript-4.9', files })).toBe('');
      },
    );

    test('placed nodes and spawned prefabs give the entities that a bake does', async () => {
      const [live, baked, atStart] = await session.run((level) => {
        const other = new K.Engine().setScene(new K.Scene());
        A.addLevel(other, level);
        const both = [K.Core.scene, other];
        for (const scene of both)
          for (const key of ['tower', 'coin', 'spark']) A.spawnPrefab(scene, key, { x: 150, y: 200 });
        return [...both.map(window.describeScene), K.Core.scene.heroAtStart];
      }, made.level);
      expect([live.length, atStart]).toEqual([18, true]);
      expect(live).toEqual(baked);
    });

    test('the baked level draws what the nodes do', async () => {
      const nodes = (await session.colors('authored-nodes'), session.shots.get('authored-nodes'));
      await session.run(async (level) => {
        for (const name of ['Rock', 'Sign']) {
          const find = (node) =>
            node.name === name ? node : (node.children ?? node._children).map(find).find(Boolean);
          rig.setActive(find(window.Laya ? Laya.stage : rig.cc.director.getScene()), false);
        }
        A.addLevel(K.Core.setScene(new K.Scene()), level);
        await rig.frames(10);
      }, made.level);
      const baked = (await session.colors('authored-baked'), session.shots.get('authored-baked'));
      const count = (test) => nodes.data.filter((_, i) => i % 4 < 3 && test(i)).length;
      expect(count((i) => nodes.data[i] > 60)).toBeGreaterThan(3000);
      // LayaAir 3.2 puts its own labels a pixel higher than 3.3 does.
      const around = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => 4 * (y * nodes.width + x)));
      const isMissing = (i) => !around.some((step) => Math.abs(nodes.data[i] - baked.data[i + step]) <= 60);
      expect(count(isMissing)).toBeLessThan(150);
    });

    test('a node follows its entity and the camera, and is back for a new scene of the same class', async () => {
      expect(await lit('authored-start', [60, 70], [160, 150])).toEqual([true, false]);
      await session.run(() => {
        K.Core.scene.findEntity('Hero').transform.setPosition(200, 150);
        K.Core.scene.use(K.CameraKey).position.x += 40;
      });
      expect(await lit('authored-moved', [60, 70], [160, 150])).toEqual([false, true]);
      await session.run(
        () => void ((window.Play = K.Core.scene.constructor), K.Core.setScene(new K.Scene())),
      );
      expect([await lit('authored-away', [160, 150]), await session.run('K.Core.scene.entityCount')]).toEqual(
        [[false], 0],
      );
      await session.run(() => void K.Core.setScene(new window.Play()));
      expect(await lit('authored-again', [60, 70], [160, 150])).toEqual([true, false]);
    });

    test("a prefab's nodes are pooled, one with only Keel's scripts has none, and a save keeps the pictures", async () => {
      const seen = await session.run(async () => {
        const { scene } = K.Core;
        const nodes = [];
        for (const x of [100, 120]) {
          const coin = A.spawnPrefab(scene, 'coin', { x, y: 200 });
          await rig.frames(1);
          nodes.push([coin, coin.children[0]].map((entity) => entity.get(K.HostNode).node));
          coin.children[0].transform.y = 80;
          await rig.frames(1);
          if (x === 100) coin.destroy();
          await rig.frames(1);
        }
        const spark = A.spawnPrefab(scene, 'spark', { x: 20, y: 20 });
        return [nodes[0].map((node, i) => node !== null && node === nodes[1][i]), spark.has(K.HostNode)];
      });
      expect(seen).toEqual([[true, true], false]);
      const points = [
        [60, 70],
        [120, 200],
        [150, 240],
        [20, 20],
        [150, 200],
      ];
      expect(await lit('authored-pool', ...points)).toEqual([true, true, true, true, false]);
      await session.run(() => K.Core.scene.deserialize(K.Core.scene.serialize()));
      expect(await lit('authored-loaded', ...points)).toEqual([true, true, true, true, false]);
    });

    test("a node that the user's code adds becomes an entity, and ends with its node", async () => {
      const seen = await session.run(async (path) => {
        const { scene } = K.Core;
        const { assets, files } = window;
        const uuid = Object.keys(assets).find((id) => assets[id].path === path);
        const node = window.Laya
          ? (await files.openInLaya(assets, uuid)).create()
          : rig.cc.instantiate(await files.openInCreator(rig.cc, assets, uuid));
        const before = scene.entityCount;
        scene.findEntity('Hero').get(K.HostNode).node.addChild(node);
        await rig.frames(2);
        const late = scene.findEntity('Late');
        const found = [scene.entityCount - before, late.parent.name, late.get(game.Loot).worth];
        rig.destroyNode(node);
        await rig.frames(2);
        return [...found, late.isDestroyed];
      }, made.fileOf('resources/late.prefab'));
      expect(seen).toEqual([1, 'Hero', 11, true]);
    });
  });
}
