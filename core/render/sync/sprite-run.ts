/**
 * The short way to paint plain sprites, which are most of a frame.
 *
 * A sprite's own `$draw` works out its shape from its texture, and notes what it was made from. While that stays the
 * same, only a pose and a colour are left to do. Without a JIT each call costs as much as five reads, so that is one loop.
 */
import { multiplyColors } from '../../base/color';
import type { Entity } from '../../ecs/entity';
import { LISTED } from '../../ecs/entity-state';
import { refresh, type Transform } from '../../space/transform';
import type { AssetEntry } from '../assets/asset-manager';
import type { Drawable } from '../drawable';
import { type BlendMode, Changed } from '../host';
import type { SpriteComponent } from '../sprite-component';
import type { Painter } from './painter';
import { QUAD_FLOATS, SpriteSlot } from './slots';
import { writeTurned } from './sprite-batch';

/** @internal A sprite's slot, with what its shape was last worked out from. */
export class KeptSprite extends SpriteSlot {
  /** Null if it has none, or if the shape must be worked out again. */
  transform: Transform | null = null;
  entry = null as unknown as AssetEntry;
  givenWidth: number | null = null;
  givenHeight: number | null = null;
  givenAnchorX = 0;
  givenAnchorY = 0;
  /** How far it reaches from its anchor, unscaled. Not a number if it has no area. */
  reachX = 0;
  reachY = 0;
  /** Its blend if the slot has that shape. Null if the slot still has an old one, as it may off the screen. */
  shapedBlend: BlendMode | null = null;
}

/**
 * @internal Paints items from `from` on, up to the first that needs the long way, and returns the index of that.
 * If one throws, `painter.at` is its index.
 */
export function paintRun(
  painter: Painter,
  items: readonly Drawable[],
  from: number,
  pass: number,
  isGuided: ((entity: Entity) => boolean) | null,
): number {
  const { area, batched } = painter;
  const { x: left, y: top } = area;
  const right = left + area.width;
  const bottom = top + area.height;
  const count = items.length;
  // Reading a local is three times as fast as reading a module's constant.
  const listed = LISTED;
  const stride = QUAD_FLOATS;
  const { Position, Rotation, Scale, Color } = Changed;
  let i = from;
  try {
    for (; i < count; i++) {
      const sprite = items[i] as SpriteComponent;
      const slot = sprite.$kept;
      if (!slot) break;
      const transform = slot.transform;
      const entity = sprite.entity;
      if (!transform || transform.entity !== entity || (isGuided && isGuided(entity))) break;

      const world = transform.$absolute;
      let x: number, y: number, rotation: number, scaleX: number, scaleY: number, tint: number, alpha: number;
      if (entity.$parent) {
        if (transform.$pass !== pass) refresh(transform, entity, pass);
        if (!world.visible) continue;
        ({ x, y, rotation, scaleX, scaleY, tint, alpha } = world);
      } else {
        // What `refresh` does for a root.
        x = transform.position.x;
        y = transform.position.y;
        rotation = transform.rotation;
        scaleX = transform.scale.x;
        scaleY = transform.scale.y;
        tint = transform.tint;
        alpha = transform.alpha;
        transform.$pass = pass;
        world.x = x;
        world.y = y;
        world.rotation = rotation;
        world.scaleX = scaleX;
        world.scaleY = scaleY;
        world.tint = tint;
        world.alpha = alpha;
        if (!(world.visible = transform.visible && (entity.$flags & listed) !== 0)) continue;
      }
      if (!sprite.visible) continue;
      const anchor = sprite.anchor;
      if (
        slot.entry.value !== sprite.$picture ||
        sprite.width !== slot.givenWidth ||
        sprite.height !== slot.givenHeight ||
        anchor.x !== slot.givenAnchorX ||
        anchor.y !== slot.givenAnchorY ||
        ((sprite.source || sprite.$cut) && !sprite.$isCutRight())
      ) {
        break;
      }

      const reach =
        slot.reachX * (scaleX < 0 ? -scaleX : scaleX) + slot.reachY * (scaleY < 0 ? -scaleY : scaleY);
      // As in `Painter.sprite`, a NaN anywhere fails these.
      if (!(x + reach > left && x - reach < right && y + reach > top && y - reach < bottom)) continue;
      if (!((alpha *= sprite.alpha) > 0 && reach * 0 + rotation * 0 < 1)) continue;
      if (sprite.blend !== slot.shapedBlend) break;
      if (sprite.flipX) scaleX = -scaleX;
      if (sprite.flipY) scaleY = -scaleY;
      if (alpha > 1) alpha = 1;
      tint = tint === 0xffffff ? sprite.tint : multiplyColors(tint, sprite.tint);

      let changes = 0;
      if (x < slot.x || x > slot.x || y !== slot.y) {
        slot.x = x;
        slot.y = y;
        changes = Position;
      }
      if (rotation !== slot.rotation) {
        slot.rotation = rotation;
        changes |= Rotation;
      }
      if (scaleX !== slot.scaleX || scaleY !== slot.scaleY) {
        slot.scaleX = scaleX;
        slot.scaleY = scaleY;
        changes |= Scale;
      }
      if (tint !== slot.tint || alpha !== slot.alpha) {
        slot.tint = tint;
        slot.alpha = alpha;
        changes |= Color;
      }

      const batch = painter.batch;
      if (!batched) painter.node(slot, changes);
      else if (!batch) painter.quad(slot, changes);
      else {
        const index = batch.filled;
        if (changes >= Color || batch.owners[index] !== slot) {
          if (!batch.push(slot, changes)) painter.quad(slot, changes);
          continue;
        }
        // What `push` does for a sprite that still has its quad and its colour.
        batch.filled = index + 1;
        if (changes === 0) continue;
        batch.dirty = true;
        const v = batch.vertices;
        const at = index * stride;
        if (rotation !== 0) {
          writeTurned(v, at, slot);
          continue;
        }
        scaleX *= slot.width;
        scaleY *= slot.height;
        x -= scaleX * slot.anchorX;
        y -= scaleY * slot.anchorY;
        v[at] = x;
        v[at + 1] = y;
        v[at + 9] = x + scaleX;
        v[at + 10] = y;
        v[at + 18] = x + scaleX;
        v[at + 19] = y + scaleY;
        v[at + 27] = x;
        v[at + 28] = y + scaleY;
      }
    }
    return i;
  } finally {
    painter.at = i;
  }
}
