import * as Laya from '../../test/fakes/laya';
import {
  AssetManagerKey,
  Core,
  ParticleEmitterComponent,
  Scene,
  SpriteComponent,
  texture,
  Time,
  Transform,
} from 'keel-ecs';
import { ECSManager } from 'keel-ecs/laya';

const managers = [];

function start(settings = {}, owner = new Laya.Sprite()) {
  const manager = Object.assign(new ECSManager(), { owner, settings, createScene: () => new Scene() });
  managers.push(manager);
  manager.onEnable();
  manager.onStart();
  return manager;
}

const put = (component) =>
  Core.scene
    .createEntity()
    .addComponents([new Transform({ position: { x: 10, y: 20 }, rotation: Math.PI / 2 }), component])[1];
const nodesOf = ({ owner }) => owner.children[0].children[0].children;

afterEach(() => managers.splice(0).forEach((manager) => manager.onDestroy()));

test('sprites get degrees and ABGR, and milliseconds become seconds', () => {
  const manager = start();
  put(new SpriteComponent({ tint: 0x102030, alpha: 0.5, anchor: { x: 1, y: 0.25 }, blend: 'add' }));
  manager.onUpdate();
  expect(nodesOf(manager)).toMatchObject([
    {
      x: 10,
      y: 20,
      rotation: 90,
      blendMode: 'lighter',
      graphics: { cmds: [{ box: [-16, -4, 16, 16], color: 0xff302010, alpha: 0.5 }] },
    },
  ]);
  expect(Time.deltaTime).toBe(0.016);
});

test("on 3.2 the engine's buffer is sized once, before the quads", () => {
  const manager = start();
  put(new ParticleEmitterComponent({ lifetime: 9, maxParticles: 1000 })).burst(1000);
  manager.onUpdate();
  const sizes = [];
  const context = {
    drawLeftData: () => undefined,
    drawTriangles: (_texture, _x, _y, vertices) => sizes.push(vertices.length / 8),
  };
  for (let i = 0; i < 2; i++) nodesOf(manager)[0].graphics.cmds[0].run(context, 0, 0);
  expect(sizes).toEqual([250, ...Array(2000).fill(1)]);
});

test("a late onDestroy does not end its successor's game, and the last one leaves nothing", () => {
  const old = start();
  old.owner.displayedInStage = false;
  old.onDisable();
  const next = start();
  old.onDestroy();
  next.onUpdate();
  expect([Time.frameCount, old.owner.children]).toEqual([1, []]);
  next.onDestroy();
  expect([next.owner.children, Laya.events.eventNames(), Core.Instance]).toEqual([[], [], null]);
});

test('a file that the loader resolves to null is an error with its path', async () => {
  jest.spyOn(console, 'error').mockImplementation();
  start();
  await expect(Core.services.resolve(AssetManagerKey).load(texture('art/hero'))).rejects.toThrow(
    'resources/art/hero.png is missing',
  );
  jest.restoreAllMocks();
});

test('a persistent manager cannot be on the scene itself', () => {
  expect(() => start({ persistent: true }, new Laya.Scene())).toThrow('on a node of its own');
});
