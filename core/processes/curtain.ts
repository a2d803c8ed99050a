import { Textures } from '../render/assets/texture';
import { SpriteComponent } from '../render/sprite-component';
import type { Painter } from '../render/sync/painter';
import { type Overlay, RendererKey } from '../render/sync/renderer';
import type { Engine } from '../runtime/engine';
import { Absolute } from '../space/transform';

/** @internal One colour over all that an engine draws. */
export class Curtain extends SpriteComponent {
  private readonly overlay: Overlay = { drawable: this, world: new Absolute() };

  constructor() {
    // These are spelt out so that a game's `SpriteComponent.defaults` do not reach it.
    super({ texture: Textures.square, anchor: { x: 0.5, y: 0.5 }, blend: 'normal', source: undefined });
  }

  /** Has it drawn in this frame, if there is a host. */
  show(engine: Engine): void {
    const overlays = engine.services.tryResolve(RendererKey)?.overlays;
    // A host with no surface draws nothing, and leaves the last frame's overlays waiting.
    if (overlays !== undefined && overlays.indexOf(this.overlay) < 0) overlays.push(this.overlay);
  }

  /** It takes its size only now, since the renderer may have found the screen resized. */
  override $draw(painter: Painter, world: Absolute): void {
    const { area } = painter;
    world.x = area.x + area.width / 2;
    world.y = area.y + area.height / 2;
    // Its edges, which a host may smooth, lie well off the screen.
    this.width = area.width * 2;
    this.height = area.height * 2;
    super.$draw(painter, world);
  }
}
