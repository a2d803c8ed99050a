import { bitmapFont, SpriteComponent, type SpriteOptions, TextComponent, texture } from 'keel-ecs';

const SHEET = texture('arena/sheet.png');
export const SPACE = texture('arena/space.png');
export const FONT = bitmapFont('arena/blocks.fnt');
export const ASSETS = [SHEET, SPACE, FONT];

export const GRID = { columns: 4, rows: 2 };
export const CELLS = { ship: 0, shot: 1, dart: 2, hulk: 3, drone: 4 };

export function sheetSprite(cell: number, options: SpriteOptions = {}): SpriteComponent {
  const sprite = new SpriteComponent({ texture: SHEET, ...options });
  sprite.setSheetCell(cell, GRID);
  return sprite;
}

export function heading(text: string, size: number, fill: number): TextComponent {
  const dropShadow = { color: 0x2a1660, distance: size / 9 };
  return new TextComponent({
    text,
    layer: 'ui',
    anchor: { x: 0.5, y: 0.5 },
    bitmap: { font: FONT, size },
    style: { fill, dropShadow },
  });
}
