import { PICTURES } from '../assets';

export const COLORS = { ink: 0x10131c, gold: 0xffd54a, health: 0xff5f6f, gem: 0x2fd3f5 };

export const LABEL = {
  fontFamily: 'Arial, sans-serif',
  fontSize: 28,
  fontWeight: 'bold',
  fill: 0xffffff,
} as const;
export const TITLE = { ...LABEL, fontSize: 48, fill: COLORS.gold };

export const SLAB = { texture: PICTURES.slab, borders: 12 };
export const BUTTON = {
  width: 360,
  height: 84,
  style: LABEL,
  background: { ...SLAB, color: 0x3f6de0 },
  pressedBackground: { ...SLAB, color: 0x2c4fa8 },
};
