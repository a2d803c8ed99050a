import {
  Component,
  Core,
  ECSSystem,
  Engine,
  EntitySystem,
  HierarchySystem,
  Matcher,
  PassiveSystem,
  Scene,
  System,
  Time,
} from 'keel-ecs';
import { A, B } from '../ecs/ecs.test-kit';

class Ported extends EntitySystem {
  initialize(): void {}
}

let warn: jest.SpyInstance;
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation()));
afterEach(() => {
  Core.destroy();
  jest.restoreAllMocks();
});

test.each([
  [true, 1],
  [false, 0],
])('with debug %p, a system added before its scenes are set gives %i warning', (debug, count) => {
  Core.create({ debug });
  for (const scene of [new Scene(), new Scene()]) {
    scene.addSystem(new Ported());
    Core.setScene(scene);
  }
  expect(warn).toHaveBeenCalledTimes(count);
});

test('a game written for Keel hears nothing, and a watched component is still called', () => {
  class Spinner extends Component {
    angle = 0;
    override update(dt: number): void {
      this.angle += dt;
    }
  }
  class Careful extends Ported {
    dispose(): void {}
    protected override onInitialize(): void {
      this.initialize();
    }
    protected override onDestroy(): void {
      this.dispose();
    }
  }
  class Spawner extends EntitySystem {
    constructor(readonly kind: string) {
      super();
    }
  }
  class Plain extends System {}
  class Listener extends PassiveSystem {}
  @ECSSystem('Ordered', { updateOrder: 1 })
  class Ordered extends EntitySystem {}

  const other = new Engine();
  other.update(0.1);
  Time.timeScale = 2;
  Core.create({ debug: true });
  const scene = new Scene();
  scene.addSystem(new Ordered()).priority = 2;
  Core.setScene(scene);
  for (const system of [new Careful(), new Spawner('a'), new Spawner('b'), new Plain(), new Plain()])
    scene.addSystem(system);
  for (const type of [A, B]) scene.addSystem(new Listener(Matcher.all(type)));
  const [a, b, c, d] = scene.createEntities(4);
  b.setParent(a);
  a.destroy();
  scene.addSystem(new HierarchySystem()).setParent(d, c);
  const spinner = c.add(new Spinner());
  const world = Core.worldManager.createWorld('room');
  world.start();
  for (let i = 0; i < 2; i++) {
    Core.update(0.5);
    Core.worldManager.updateAll();
    world.stop();
    world.start();
  }
  Core.setScene(new Scene());
  expect([spinner.angle, Object.keys(spinner).includes('update')]).toEqual([1, false]);
  expect(warn).not.toHaveBeenCalled();
});
