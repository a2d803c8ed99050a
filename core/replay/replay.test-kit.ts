// A small game that leans on each thing that a recording has to keep.
import * as keel from 'keel-ecs';
import { fromOutside } from 'keel-ecs/replay';
import { createTestEngine, MockHost } from 'keel-ecs/testing';

const { Component, ECSComponent, ECSSystem, Serializable, Serialize, SpriteComponent, Transform } = keel;

@ECSComponent('Cart')
@Serializable({ version: 1 })
export class Cart extends Component {
  @Serialize() coins = 0;
}

@ECSSystem('Driving')
class Driving extends keel.System {
  @Serialize() taps = 0;
  update(dt) {
    const input = this.use(keel.InputManagerKey);
    const { transform } = this.scene.findEntity('Cart');
    transform.x += (input.getAxis('KeyA', 'KeyD') + input.getAxis('StickLeft', 'StickRight')) * 100 * dt;
    if (input.pointer.isDown) transform.y = input.pointer.y + this.scene.random.next();
  }
}

class Road extends keel.Scene {
  preload = [keel.texture('coin.png')];

  constructor(readonly extend) {
    super({ name: 'Road' });
  }

  initialize() {
    const driving = this.addSystem(new Driving());
    const cart = () => this.findEntity('Cart').get(Cart);
    this.createEntity('Cart').addComponents([new Transform(), new Cart()]);
    cart().coins = this.use(keel.StorageKey).load('coins', 0);
    // Only a host knows how large these two are.
    const onTap = async () => {
      await Promise.resolve();
      const { engine } = this;
      engine.errors.guard('A tap', () => {
        cart().coins += fromOutside(engine, 'luck', () => Math.floor(Math.random() * 1000));
      });
    };
    this.createEntity('Ui').addComponents([
      new Transform(500, 300),
      new SpriteComponent({ texture: 'coin.png' }),
      new keel.Interactive({ onTap }),
    ]);
    this.createEntity('Ui').add(
      new keel.UIButton({ text: 'iiiiiiiiii', anchor: { x: 1, y: 0 }, onTap: () => driving.taps++ }),
    );
    this.createEntity('Ui').add(new keel.UIJoystick({ anchor: { x: 0, y: 1 } }));
    this.engine.events.on('buy', (price) => (cart().coins -= price));
    this.engine.events.on('hide', () => this.use(keel.StorageKey).save('coins', ++cart().coins));
    this.engine.events.on('resize', () => (cart().coins += this.use(keel.ViewportKey).visible.width));
    this.extend?.(this);
  }
}

/** `extend` adds to its scene. */
export const gameWith = (extend = undefined) => ({
  version: '1',
  settings: { design: { width: 960, height: 640 }, fixedDeltaTime: 0.016 },
  saving: { filter: (entity) => entity.name !== 'Ui' },
  outsideEvents: ['buy'],
  createGame: () => new Road(extend),
  outcome({ scene }) {
    const cart = scene.findEntity('Cart');
    return {
      x: cart.transform.x,
      y: cart.transform.y,
      coins: cart.get(Cart).coins,
      taps: scene.getSystem(Driving).taps,
    };
  },
});

export const addRule = (scene, name, update) => {
  class Rule extends keel.System {}
  ECSSystem(name)(Rule);
  return scene.addSystem(Object.assign(new Rule(), { update }));
};

/** An engine on a host, as a manager script has it before it makes the first scene. */
export function phone(game, seed = 5) {
  const engine = createTestEngine({ ...game.settings, seed });
  const host = new MockHost();
  keel.attachHost(engine, host);
  const input = engine.resolve(keel.InputManagerKey);
  let count = 0;
  const frames = async (length = 1) => {
    for (let i = 0; i < length; i++) {
      engine.update(0.011 + (count++ % 7) / 731);
      await new Promise(setImmediate);
    }
  };
  const tap = async (x, y) => {
    for (const phase of ['down', 'up'] as const) {
      input.injectPointer(phase, x, y, 3);
      await frames();
    }
  };
  return { engine, host, input, frames, tap, start: () => engine.setScene(game.createGame(engine)) };
}
