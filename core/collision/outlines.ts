import { checkPositive } from '../base/check';
import { multiplyColors } from '../base/color';
import { ECSComponent } from '../ecs/component';
import { Textures } from '../render/assets/texture';
import { TextureReference } from '../render/assets/texture-reference';
import { Drawable, type DrawableOptions } from '../render/drawable';
import type { Painter } from '../render/sync/painter';
import { SpriteSlot } from '../render/sync/slots';
import type { Absolute } from '../space/transform';
import { CollisionKey } from './collision';
import type { Convex } from './convex';
import { Path } from './path';

/** Starting values of `ColliderOutlines`. */
export interface ColliderOutlinesOptions extends DrawableOptions {
  /** Of the lines, in pixels of the world; 2 by default. */
  thickness?: number;
}

const SOLID = 0x00ff00;
const TRIGGER = 0xffff00;
const SIDES_OF_A_CIRCLE = 20;
const next = Object.assign(new SpriteSlot(), { anchorY: 0.5 });
const screen = Object.assign(new Path(), { dx: 0, dy: 0 });

/** Draws the scene's colliders: solid ones green, and triggers yellow. Put it on any entity, in a world layer. */
export class ColliderOutlines extends Drawable {
  /** Of the lines, in pixels of the world. */
  thickness: number;
  private readonly reference = new TextureReference();
  private readonly slots: SpriteSlot[] = [];

  constructor(options: ColliderOutlinesOptions = {}) {
    super({ zIndex: Number.MAX_SAFE_INTEGER, ...options });
    this.thickness = checkPositive('thickness', options.thickness ?? 2);
  }

  /** @internal */
  $box(): null {
    return null;
  }

  /** @internal */
  override $nature(): 'loose' {
    return 'loose';
  }

  /** @internal It shows where the last step found them, and changes nothing. */
  $draw(painter: Painter, world: Absolute): void {
    const picture = this.reference.picture(painter.assets, Textures.square);
    if (picture === null) return;
    const { x, y, width, height } = painter.area;
    Object.assign(screen, { left: x, top: y, right: x + width, bottom: y + height });
    Object.assign(next, { region: picture.whole, height: this.thickness, alpha: world.alpha * this.alpha });
    let used = 0;
    const line = (fromX: number, fromY: number, dx: number, dy: number): void => {
      Object.assign(next, { x: fromX, y: fromY, width: Math.hypot(dx, dy), rotation: Math.atan2(dy, dx) });
      painter.sprite((this.slots[used++] ??= new SpriteSlot()), next, true);
    };
    for (const group of this.use(CollisionKey).$space.groups) {
      const found = group.bodies.slice(0, 0);
      group.gather(screen, found, 0);
      next.tint = multiplyColors(this.tint, group.kind.isTrigger ? TRIGGER : SOLID);
      for (const body of found) body.eachPiece(screen, (piece) => trace(piece, line));
    }
  }

  /** @internal */
  override $exit(moving: boolean): void {
    super.$exit(moving);
    this.reference.clear();
  }
}
ECSComponent('ColliderOutlines')(ColliderOutlines);

function trace(
  { x, y, radius, isRound, corners }: Convex,
  line: (x: number, y: number, dx: number, dy: number) => void,
): void {
  const onCircle = (_: unknown, i: number): { x: number; y: number } => {
    const angle = (2 * Math.PI * i) / SIDES_OF_A_CIRCLE;
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  };
  const points = isRound ? Array.from({ length: SIDES_OF_A_CIRCLE }, onCircle) : corners;
  points.forEach((from, i) => {
    const to = points[(i + 1) % points.length];
    line(x + from.x, y + from.y, to.x - from.x, to.y - from.y);
  });
}
