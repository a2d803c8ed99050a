import { type Drawable, LayersKey, Scene, SpriteComponent, Textures, Transform } from 'keel-ecs';
import { ASSETS, SPACE } from '../art';
import { ARENA } from '../session';

/** What the three scenes share: the assets, the layers and the sky. */
export abstract class ArenaScene extends Scene {
  override readonly preload = ASSETS;

  protected override initialize(): void {
    const layers = this.use(LayersKey);
    layers.define('sky', { order: -3, batched: true });
    layers.define('effects', { order: -2 });
    layers.define('shots', { order: -1, batched: true });

    const [x, y] = [ARENA.width / 2, ARENA.height / 2];
    this.place(x, y, new SpriteComponent({ texture: SPACE, layer: 'sky', ...ARENA }));
    const line = { layer: 'sky', tint: 0x5070ff, alpha: 0.08 };
    for (let at = 80; at < ARENA.width; at += 80)
      this.place(at, y, new SpriteComponent({ ...line, width: 2, height: ARENA.height }));
    for (let at = 80; at < ARENA.height; at += 80)
      this.place(x, at, new SpriteComponent({ ...line, width: ARENA.width, height: 2 }));
    const random = this.random.fork('stars');
    for (let i = 0; i < 140; i++) {
      const size = random.range(4, 9);
      const star = new SpriteComponent({
        texture: Textures.glow,
        layer: 'sky',
        width: size,
        height: size,
        alpha: random.range(0.2, 0.9),
      });
      this.place(random.range(0, ARENA.width), random.range(0, ARENA.height), star);
    }
  }

  protected place<T extends Drawable>(x: number, y: number, drawable: T): T {
    const entity = this.createEntity('Decor');
    entity.add(new Transform(x, y));
    return entity.add(drawable);
  }
}
