import { CameraKey } from '../../render/camera';
import { drawSprite } from '../../render/draw-sprite';
import { LayersKey } from '../../render/layers';
import { SpriteAnimator } from '../../render/sprite-animator';
import { SpriteComponent } from '../../render/sprite-component';
import { ViewportKey } from '../../render/viewport';
import {
  BLACK,
  BLUE,
  type ContractCase,
  contractCase,
  GREEN,
  quadrants,
  RED,
  type Stage,
  WHITE,
  YELLOW,
} from './stage';

const QUARTER = Math.PI / 2;

const bodies: Record<string, (stage: Stage) => Promise<void>> = {
  async position(stage) {
    const sprite = stage.sprite(100, 60, { texture: stage.card });
    stage.sprite(16, 304, { texture: stage.card, width: undefined, height: undefined });
    await stage.look(
      ...stage.corners(100, 60, RED, GREEN, BLUE, YELLOW),
      [78, 50, BLACK],
      [82, 42, RED],
      [122, 70, BLACK],
      [1, 289, RED],
      [30, 318, YELLOW],
      [34, 318, BLACK],
    );
    sprite.entity.transform.position.set(400, 250);
    await stage.look([90, 50, BLACK], ...stage.corners(400, 250, RED, GREEN, BLUE, YELLOW));
  },

  async 'rotation, scale and flip'(stage) {
    const texture = stage.card;
    const turning = stage.sprite(60, 60, { texture }, { rotation: QUARTER });
    stage.sprite(160, 60, { texture, flipX: true });
    stage.sprite(260, 60, { texture, flipY: true });
    stage.sprite(360, 60, { texture, flipX: true }, { rotation: QUARTER });
    stage.sprite(120, 200, { tint: RED }, { scale: { x: 3, y: 0.5 }, rotation: QUARTER / 2 });
    await stage.look(
      ...stage.corners(60, 60, BLUE, RED, YELLOW, GREEN),
      ...stage.corners(160, 60, GREEN, RED, YELLOW, BLUE),
      ...stage.corners(260, 60, BLUE, YELLOW, RED, GREEN),
      ...stage.corners(360, 60, YELLOW, GREEN, BLUE, RED),
      [155, 235, RED],
      [155, 165, BLACK],
    );
    turning.entity.transform.rotation = Math.PI;
    await stage.look(...stage.corners(60, 60, YELLOW, BLUE, GREEN, RED));
  },

  async anchor(stage) {
    const texture = stage.card;
    const sprite = stage.sprite(40, 40, { texture, anchor: { x: 0, y: 0 } });
    stage.sprite(200, 80, { texture, anchor: { x: 1, y: 1 } });
    stage.sprite(340, 40, { texture, anchor: { x: 0, y: 0 } }, { rotation: QUARTER });
    await stage.look(
      ...stage.corners(60, 60, RED, GREEN, BLUE, YELLOW),
      ...stage.corners(180, 60, RED, GREEN, BLUE, YELLOW),
      ...stage.corners(320, 60, BLUE, RED, YELLOW, GREEN),
    );
    sprite.anchor.set(-1, -2);
    await stage.look([50, 50, BLACK], ...stage.corners(100, 140, RED, GREEN, BLUE, YELLOW));
  },

  async 'tint and alpha'(stage) {
    const tinted = stage.sprite(60, 60, { tint: 0x3080c0 });
    stage.sprite(160, 60, { texture: stage.card, tint: 0x8040ff });
    const faded = stage.sprite(260, 60, { alpha: 0.5 });
    stage.sprite(360, 60, { tint: BLUE });
    stage.sprite(360, 60, { texture: quadrants(0x80ff0000, 0x00ffffff, 0xff804020, 0x40ffffff) });
    await stage.look(
      [60, 60, 0x3080c0],
      ...stage.corners(160, 60, 0x800000, 0x004000, BLUE, 0x804000),
      [260, 60, 0x808080],
      ...stage.corners(360, 60, 0x80007f, BLUE, 0x804020, 0x4040ff),
    );
    tinted.tint = 0xc08030;
    faded.alpha = 0.25;
    await stage.look([60, 60, 0xc08030], [260, 60, 0x404040]);
  },

  async blend(stage) {
    stage.sprite(240, 60, { tint: 0x804080, width: 440, height: 80 });
    const soft = quadrants(0xff808080, 0x00ffffff, 0x80000000, 0xffffffff);
    const added = stage.sprite(60, 60, { tint: 0x408000, blend: 'add' });
    stage.sprite(130, 60, { tint: 0x408000, blend: 'add', alpha: 0.5 });
    stage.sprite(200, 60, { tint: 0x80ff00, blend: 'multiply' });
    stage.sprite(270, 60, { tint: BLACK, blend: 'multiply', alpha: 0.5 });
    stage.sprite(340, 60, { texture: soft, blend: 'multiply' });
    stage.sprite(410, 60, { tint: 0x408000 });
    await stage.look(
      [60, 60, 0xc0c080],
      [130, 60, 0xa08080],
      [200, 60, 0x404000],
      [270, 60, 0x402040],
      ...stage.corners(340, 60, 0x402040, 0x804080, 0x402040, 0x804080),
      [410, 60, 0x408000],
    );
    added.blend = 'normal';
    await stage.look([60, 60, 0x408000]);
  },

  async 'draw order'(stage) {
    const red = stage.sprite(100, 100, { tint: RED });
    const green = stage.sprite(120, 110, { tint: GREEN });
    stage.sprite(110, 80, { tint: BLUE, zIndex: -1 });
    await stage.look([110, 100, GREEN], [95, 90, RED], [125, 70, BLUE]);
    red.zIndex = 1;
    await stage.look([110, 100, RED], [130, 120, GREEN]);
    red.zIndex = 0;
    green.entity.transform.y = 95;
    stage.scene.use(LayersKey).get('default').ySort = true;
    await stage.look([110, 100, RED]);
    green.entity.transform.y = 105;
    await stage.look([110, 100, GREEN]);
  },

  async 'removal and reuse'(stage) {
    const sprites = [60, 120, 180, 240, 300].map((x) =>
      stage.sprite(x, 60, { tint: RED, blend: 'add', alpha: 0.5 }, { rotation: 1 }),
    );
    await stage.look([60, 60, 0x800000], [300, 60, 0x800000]);
    sprites[0].entity.destroy();
    sprites[1].entity.remove(SpriteComponent);
    sprites[2].entity.enabled = false;
    sprites[3].visible = false;
    await stage.look(
      [60, 60, BLACK],
      [120, 60, BLACK],
      [180, 60, BLACK],
      [240, 60, BLACK],
      [300, 60, 0x800000],
    );
    sprites[2].entity.enabled = true;
    stage.sprite(300, 60, { texture: stage.card });
    await stage.look([180, 60, 0x800000], ...stage.corners(300, 60, RED, GREEN, BLUE, YELLOW));
  },

  async hierarchy(stage) {
    const parent = stage.sprite(
      200,
      100,
      { width: 10, height: 10 },
      { rotation: QUARTER, scale: 2, tint: 0xff8000, alpha: 0.5 },
    ).entity;
    stage.sprite(50, 0, { width: 20, height: 20, tint: 0x80ffff }).entity.setParent(parent);
    await stage.look([200, 100, 0x804000], [215, 215, 0x404000], [225, 200, BLACK]);
    parent.transform.visible = false;
    await stage.look([200, 100, BLACK], [200, 200, BLACK]);
  },

  async 'source rectangles, cells and animation'(stage) {
    const texture = stage.card;
    const sheet = { columns: 2, rows: 2 };
    const cut = stage.sprite(60, 60, { texture, source: { x: 16, y: 0, width: 16, height: 32 } });
    stage.sprite(160, 60, { texture }).setSheetCell({ x: 0, y: 1 }, sheet);
    stage.sprite(260, 60, { texture }).setSheetCell(3, sheet, false);
    const animated = stage.sprite(360, 60, { texture });
    const animator = animated.entity.add(
      new SpriteAnimator({ spin: { sheet, frames: [1, 2], fps: 1 } }, 'spin'),
    );
    animator.speed = 0;
    await stage.look(
      ...stage.corners(60, 60, GREEN, GREEN, YELLOW, YELLOW),
      [160, 60, BLUE],
      [172, 60, BLACK],
      [274, 60, YELLOW],
      [360, 60, GREEN],
    );
    cut.source!.x = 0;
    animator.time = 1.5;
    await stage.look(...stage.corners(60, 60, RED, RED, BLUE, BLUE), [360, 60, BLUE]);
  },

  async 'layers and camera'(stage) {
    const layers = stage.scene.use(LayersKey);
    layers.define('back', { order: -1, batched: layers.get('default').batched });
    stage.sprite(300, 200, { texture: stage.card, width: 20, height: 20 });
    stage.sprite(300, 200, { tint: WHITE, layer: 'back' });
    stage.sprite(30, 30, { tint: GREEN, layer: 'ui' });
    stage.sprite(900, 200, { tint: BLUE });
    const camera = stage.scene.use(CameraKey);
    camera.position.set(300, 200);
    camera.zoom = 2;
    await stage.look(
      ...stage.corners(240, 160, RED, GREEN, BLUE, YELLOW),
      [270, 160, WHITE],
      [30, 30, GREEN],
    );
    camera.rotation = QUARTER;
    await stage.look(...stage.corners(240, 160, GREEN, YELLOW, RED, BLUE));
    layers.get('back').order = 1;
    await stage.look([230, 150, WHITE]);
    camera.position.x = 900;
    await stage.look([240, 160, BLUE], [30, 30, GREEN]);
  },
};

/** @internal Each case runs twice: with a node for each sprite, and batched. */
export const spriteCases: ContractCase[] = [];
for (const [name, body] of Object.entries(bodies)) {
  const batched = (stage: Stage): Promise<void> => {
    stage.scene.use(LayersKey).define('default', { batched: true });
    return body(stage);
  };
  spriteCases.push(contractCase(name, body), contractCase(`${name}, batched`, batched));
}

spriteCases.push(
  contractCase('design resolution', async (stage) => {
    const viewport = stage.scene.use(ViewportKey);
    stage.sprite(10, 10, { texture: stage.card, width: 20, height: 20 });
    try {
      viewport.setDesign({ width: 160, height: 160 });
      await stage.look(...stage.corners(100, 20, RED, GREEN, BLUE, YELLOW), [75, 20, BLACK]);
    } finally {
      viewport.setDesign({ width: 480, height: 320 });
    }
  }),

  contractCase('a sprite outside a scene', async (stage) => {
    const sprite = new SpriteComponent({ texture: stage.card, width: 40, height: 40 });
    stage.sprite(100, 100, { layer: 'ui' });
    const timer = stage.rig.engine.schedule(0, true, null, () =>
      drawSprite(stage.rig.engine, sprite, { x: 100, y: 100 }),
    );
    await stage.look(...stage.corners(100, 100, RED, GREEN, BLUE, YELLOW));
    timer.stop();
    await stage.look([90, 90, WHITE]);
  }),

  contractCase('more quads than one view holds', async (stage) => {
    stage.scene.use(LayersKey).define('default', { batched: true });
    for (let i = 0; i < 20000; i++) {
      stage.sprite(41 + (i % 200) * 2, 61 + Math.floor(i / 200) * 2, {
        width: 2,
        height: 2,
        tint: i < 10000 ? RED : GREEN,
      });
    }
    await stage.look([41, 61, RED], [438, 158, RED], [41, 161, GREEN], [438, 258, GREEN], [442, 258, BLACK]);
  }),
);
