import {
  type Entity,
  EntitySystem,
  Matcher,
  ParticleEffectsKey,
  ParticlePresets,
  Phase,
  type Scene,
  SpriteComponent,
  Textures,
  Transform,
} from 'keel-ecs';
import { NetworkServiceToken } from 'keel-ecs/network';
import { Bullet, Hit } from '../shared';
import { attach } from './parts';

const SPARKS = { wall: 10, wound: 36, knockout: 140 };

/** The prefab of a bullet: a white core in a glow of its shooter's colour. */
export function makeBullet(scene: Scene): Entity {
  const entity = scene.createEntity('Bullet');
  entity.addComponents([
    new Transform(),
    new SpriteComponent({ texture: Textures.glow, width: 64, height: 28, blend: 'add' }),
  ]);
  attach(entity, 0, 0, new SpriteComponent({ texture: Textures.circle, width: 16, height: 5 }));
  return entity;
}

/** Colours the bullets, and throws sparks where the server says that one has ended. */
export class ShotLooks extends EntitySystem {
  override readonly phase = Phase.LateUpdate;
  private unsubscribe?: () => void;

  constructor() {
    super(Matcher.all(Bullet, SpriteComponent));
  }

  protected override onInitialize(): void {
    this.unsubscribe = this.use(NetworkServiceToken).on(Hit, ({ at, kind, color }) =>
      this.use(ParticleEffectsKey).addEffectAt(at.x, at.y, {
        ...ParticlePresets.sparks(),
        rate: 0,
        burst: SPARKS[kind],
        angle: [0, 2 * Math.PI],
        gravity: { x: 0, y: 0 },
        damping: 0.95,
        tint: 0xffffff,
        color: { start: 0xffffff, end: color },
        zIndex: 3,
      }),
    );
  }

  protected override onDestroy(): void {
    this.unsubscribe?.();
  }

  protected override processEntity(bullet: Entity): void {
    bullet.get(SpriteComponent).tint = bullet.get(Bullet).color;
  }
}
