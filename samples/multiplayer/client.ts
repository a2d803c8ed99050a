import {
  type Engine,
  type Entity,
  EntitySystem,
  InputManagerKey,
  Matcher,
  Phase,
  Scene,
  SpriteComponent,
  System,
  TextComponent,
  Textures,
  Transform,
} from 'keel-ecs';
import { NetworkPlugin, NetworkServiceToken } from 'keel-ecs/network';
import { move, Racer } from './shared';

class Steering extends System {
  override update(): void {
    const input = this.use(InputManagerKey);
    const axis = (less: string, more: string): number => +input.isPressed(more) - +input.isPressed(less);
    const moveDir = { x: axis('ArrowLeft', 'ArrowRight'), y: axis('ArrowUp', 'ArrowDown') };
    this.use(NetworkServiceToken).sendInput({ moveDir });
  }
}

/** Keeps an upright label over each racer. */
class Labels extends EntitySystem {
  override readonly phase = Phase.LateUpdate;
  private readonly labels = new Map<Entity, Entity>();

  constructor() {
    super(Matcher.all(Racer, SpriteComponent));
  }

  protected override onAdded(racer: Entity): void {
    const label = this.scene.createEntity('Label');
    label.addComponents([
      new Transform(),
      new TextComponent({ anchor: { x: 0.5, y: 1 }, style: { fontSize: 18 } }),
    ]);
    this.labels.set(racer, label);
  }

  protected override onRemoved(racer: Entity): void {
    this.labels.get(racer)!.destroy();
    this.labels.delete(racer);
  }

  protected override processEntity(racer: Entity): void {
    const { name, coins, color } = racer.get(Racer);
    const label = this.labels.get(racer)!;
    racer.get(SpriteComponent).tint = color;
    label.transform.setPosition(racer.transform.x, racer.transform.y - 26);
    label.get(TextComponent).setText(`${name}: ${coins}`);
  }
}

class RaceScene extends Scene {
  protected override initialize(): void {
    this.addSystem(new Steering());
    this.addSystem(new Labels());
  }
}

function withSprite(scene: Scene, name: string, sprite: SpriteComponent): Entity {
  const entity = scene.createEntity(name);
  entity.addComponents([new Transform(), sprite]);
  return entity;
}

/** Joins a coin race. Return the scene from any host's `createScene`. */
export function joinCoinRace(engine: Engine, url: string, name: string): Scene {
  const network = new NetworkPlugin({ move });
  engine.use(network);
  network.registerPrefab('player', (scene) =>
    withSprite(scene, 'Racer', new SpriteComponent({ width: 40, height: 28 })),
  );
  network.registerPrefab('coin', (scene) =>
    withSprite(
      scene,
      'Coin',
      new SpriteComponent({ texture: Textures.glow, width: 36, height: 36, tint: 0xffd23f }),
    ),
  );
  void network.connect(url, name);
  return new RaceScene();
}
