import { type Scene, SpriteComponent, Transform } from 'keel-ecs';
import { Tile, TileCollider } from 'keel-ecs/collision';
import { PICTURES, TILE_SHEET } from '../assets';

const TILE = 48;
/** The top left quarter. The rest mirrors it. */
const QUARTER = [
  '######################',
  '#.....................',
  '#.....................',
  '#.....................',
  '#...####......#.......',
  '#...#.........#.......',
  '#...#.........#.....##',
  '#.....................',
  '#.....................',
  '#........##...........',
  '#........##...........',
  '#.....................',
  '#...............###...',
  '#.....................',
  '#...###...............',
  '#...........#.........',
  '#...........#.........',
  '#.................##..',
  '#.................#...',
  '#......#..............',
  '#......#..............',
  '#......#........#.....',
];
const HALF = QUARTER.map((row) => row + row.split('').reverse().join(''));
const ROWS = HALF.concat(HALF.slice().reverse());
const SIDE = ROWS.length;

export const ARENA = { x: 0, y: 0, width: SIDE * TILE, height: SIDE * TILE };
export const START = { x: ARENA.width / 2, y: ARENA.height / 2 };

const FLOOR_CELLS = [0, 0, 0, 0, 0, 1, 2];
const WALL_CELL = 3;

export function addArena(scene: Scene): void {
  const marks = ROWS.join('').split('');
  const tiles = marks.map((mark) => (mark === '#' ? Tile.Solid : Tile.Empty));
  const walls = new TileCollider({ columns: SIDE, rows: SIDE, tileSize: TILE, tiles, layer: 'wall' });
  scene.createEntity('Walls').addComponents([new Transform(), walls]);

  tiles.forEach((tile, i) => {
    const sprite = new SpriteComponent({
      texture: PICTURES.tiles,
      width: TILE,
      height: TILE,
      layer: 'ground',
    });
    sprite.setSheetCell(tile === Tile.Solid ? WALL_CELL : scene.random.pick(FLOOR_CELLS), TILE_SHEET, false);
    const place = new Transform(((i % SIDE) + 0.5) * TILE, (Math.floor(i / SIDE) + 0.5) * TILE);
    scene.createEntity('Tile').addComponents([place, sprite]);
  });
}
