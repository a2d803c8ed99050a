import {
  Component,
  type Entity,
  EntitySystem,
  Matcher,
  ParticleEmitterComponent,
  Phase,
  type Scene,
  SpriteComponent,
  TextComponent,
  Textures,
  Transform,
} from 'keel-ecs';
import { DASH, Fighter, fighterCollider, FULL_HEALTH, RADIUS } from '../shared';
import { attach } from './parts';

const BAR = { width: 44, anchor: { x: 0, y: 0.5 }, zIndex: 2 };

/** The parts of a fighter's picture that change. */
class Look extends Component {
  /** A child that is turned back, so that what is on it stays upright. */
  readonly badge: Transform;
  readonly label: TextComponent;
  readonly health: SpriteComponent;
  readonly dash: SpriteComponent;
  readonly trail: ParticleEmitterComponent;

  constructor(fighter: Entity) {
    super();
    this.badge = fighter.scene.createEntity('Badge').setParent(fighter).add(new Transform());
    const { entity } = this.badge;
    const left = -BAR.width / 2;
    this.label = attach(
      entity,
      0,
      -48,
      new TextComponent({ anchor: { x: 0.5, y: 0.5 }, style: { fontSize: 16 }, zIndex: 2 }),
    );
    attach(entity, left, -34, new SpriteComponent({ ...BAR, height: 5, alpha: 0.25 }));
    this.health = attach(entity, left, -34, new SpriteComponent({ ...BAR, height: 5 }));
    this.dash = attach(entity, left, -28, new SpriteComponent({ ...BAR, height: 2, alpha: 0.6 }));
    this.trail = attach(
      fighter,
      0,
      0,
      new ParticleEmitterComponent({
        texture: Textures.circle,
        size: 2 * RADIUS,
        rate: 70,
        lifetime: 0.25,
        alpha: { start: 0.35, end: 0 },
        autoStart: false,
      }),
    );
  }
}

/** The prefab of a player. It is white, and takes its colour from the tint of its `Transform`. */
export function makeFighter(scene: Scene): Entity {
  const entity = scene.createEntity('Fighter');
  entity.addComponents([new Transform(), new Fighter(), fighterCollider()]);
  const size = (width: number): { width: number; height: number } => ({ width, height: width });
  attach(
    entity,
    0,
    0,
    new SpriteComponent({ texture: Textures.glow, ...size(110), alpha: 0.45, blend: 'add' }),
  );
  attach(entity, RADIUS, 0, new SpriteComponent({ width: 20, height: 9, zIndex: 1 }));
  attach(entity, 0, 0, new SpriteComponent({ texture: Textures.circle, ...size(2 * RADIUS), zIndex: 1 }));
  attach(
    entity,
    9,
    0,
    new SpriteComponent({ texture: Textures.circle, ...size(10), tint: 0x303030, zIndex: 1 }),
  );
  entity.add(new Look(entity));
  return entity;
}

/** Shows each fighter's fields. */
export class FighterLooks extends EntitySystem {
  override readonly phase = Phase.LateUpdate;

  constructor() {
    super(Matcher.all(Fighter, Look));
  }

  protected override processEntity(entity: Entity): void {
    const { name, color, score, health, dashCooldown, isDashing } = entity.get(Fighter);
    const [{ transform }, look] = [entity, entity.get(Look)];
    transform.tint = color;
    transform.alpha = health > 0 ? 1 : 0.25;
    look.badge.rotation = -transform.rotation;
    look.label.setText(`${name} · ${score}`);
    look.health.width = (BAR.width * health) / FULL_HEALTH;
    look.dash.width = BAR.width * (1 - dashCooldown / DASH.cooldown);
    if (!isDashing) look.trail.stop();
    else if (!look.trail.isEmitting) look.trail.emit();
  }
}
