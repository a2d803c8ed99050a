import { Core, Scene, SceneManager, World, WorldManager } from 'keel-ecs';

class Counting extends Scene {
  frames = 0;
  unloads = 0;
  override update(dt: number): void {
    this.frames++;
    super.update(dt);
  }
  protected override unload(): void {
    this.unloads++;
  }
}

function sceneIn(world: World): Counting {
  const scene = world.createScene('game', new Counting());
  world.setSceneActive('game', true);
  return scene;
}

afterEach(() => Core.destroy());

test.each([World, WorldManager, SceneManager])('with no engine, %p says what to call', (type) => {
  expect(() => new type()).toThrow(`new ${type.name}() needs the engine of Core`);
  Core.create().destroy();
  expect(() => new type()).toThrow('Call Core.create() first');
});

test('a new WorldManager steps its own worlds, which end with the engine', () => {
  Core.create();
  const manager = new WorldManager();
  const scenes = [manager, Core.worldManager].map((each) => sceneIn(each.createWorld('arena')));
  manager.updateAll(0.1);
  expect(scenes.map((scene) => scene.frames)).toEqual([1, 0]);
  Core.destroy();
  expect([scenes[0].unloads, manager.worldCount]).toEqual([1, 0]);
});

test('a new World runs by hand, and ends once', () => {
  const engine = Core.create();
  const world = new World({ name: 'lobby' });
  const [scene, other] = [sceneIn(world), sceneIn(new World())];
  world.update(0.5);
  expect([world.name, world.time.totalTime, scene.frames]).toEqual(['lobby', 0.5, 1]);
  expect(scene.engine).toBe(engine);
  world.destroy();
  expect([scene.unloads, other.unloads]).toEqual([1, 0]);
  Core.destroy();
  expect([scene.unloads, other.unloads]).toEqual([1, 1]);
});

test('a destroyed world frees its name, and cannot take it from the next', () => {
  const { worlds } = Core.create();
  const first = worlds.createWorld('arena');
  first.destroy();
  const second = worlds.createWorld('arena');
  first.destroy();
  expect(worlds.getWorld('arena')).toBe(second);
});

test('a new SceneManager switches the scene of Core', () => {
  Core.create();
  const first = Core.setScene(new Counting());
  const manager = new SceneManager();
  const second = manager.setScene(new Counting());
  Core.update(0.1);
  expect([first.unloads, second.frames, Core.scene === second]).toEqual([1, 1, true]);
});
