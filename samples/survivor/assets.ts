import { sound, SpriteComponent, texture } from 'keel-ecs';

export const PICTURES = {
  actors: texture('survivor/actors.png'),
  tiles: texture('survivor/tiles.png'),
  slab: texture('survivor/slab.png'),
};

export const SOUNDS = {
  pop: sound('survivor/pop.wav'),
  gem: sound('survivor/gem.wav'),
  hurt: sound('survivor/hurt.wav'),
  level: sound('survivor/level.wav'),
  defeat: sound('survivor/defeat.wav'),
  music: sound('survivor/music.wav'),
};

export const ASSETS = [...Object.values(PICTURES), ...Object.values(SOUNDS)];

export const TILE_SHEET = { columns: 4, rows: 1 };
/** The cells of `actors`, which the level and its prefabs name by number. */
const ACTORS = ['hero', 'slime', 'bat', 'brute', 'bolt', 'gem', 'heart'] as const;
export type Actor = (typeof ACTORS)[number];

export function spriteOf(actor: Actor, size: number, layer: string): SpriteComponent {
  const sprite = new SpriteComponent({ texture: PICTURES.actors, width: size, height: size, layer });
  sprite.setSheetCell(ACTORS.indexOf(actor), { columns: ACTORS.length, rows: 1 }, false);
  return sprite;
}
