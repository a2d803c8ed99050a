import { type Scene, TiledSprite, Transform } from 'keel-ecs';
import { PICTURES } from './assets';

export const SCREEN = { width: 540, height: 960 };
export const COLORS = { night: 0x1b1447, gold: 0xffc831, green: 0x27ae66, violet: 0x6a55e0, dull: 0x3b3274 };

/** Left to itself, a system may take Chinese characters from a Japanese font, in which some have other shapes. */
const fontFamily = 'Arial, PingFang SC, Microsoft YaHei, Noto Sans CJK SC, sans-serif';
export const TITLE = { fontFamily, fontSize: 48, fontWeight: 'bold', fill: COLORS.gold } as const;
export const LABEL = { fontFamily, fontSize: 30, fontWeight: 'bold', fill: 0xffffff } as const;
export const SMALL = { fontFamily, fontSize: 24, fill: 0xc9c1f5 };

export const PANEL = { texture: PICTURES.panel, borders: 24 };
export const PILL = { texture: PICTURES.pill, borders: 15 };
const SLAB = { texture: PICTURES.button, borders: 24 };

export const BUTTON = {
  style: LABEL,
  background: { ...SLAB, color: COLORS.violet },
  pressedBackground: { ...SLAB, color: 0x4c3ab3 },
  disabledBackground: { ...SLAB, color: COLORS.dull },
};
export const MAIN_BUTTON = {
  ...BUTTON,
  background: { ...SLAB, color: COLORS.green },
  pressedBackground: { ...SLAB, color: 0x1c824c },
};

/** It reaches well past the design, which a screen of another shape shows. */
export function addWallpaper(scene: Scene): void {
  const wallpaper = new TiledSprite({ texture: PICTURES.wallpaper, width: 4096, height: 4096, zIndex: -2 });
  scene
    .createEntity('Wallpaper')
    .addComponents([new Transform(SCREEN.width / 2, SCREEN.height / 2), wallpaper]);
}
