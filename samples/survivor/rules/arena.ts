import { Random, type Rect, type Scene, SpriteComponent, Transform } from 'keel-ecs';
import { Tile, TileCollider } from 'keel-ecs/collision';
import { PICTURES, TILE_SHEET } from '../assets';

const TILE = 48;
const FLOOR_CELLS = [0, 0, 0, 0, 0, 1, 2];
const WALL_CELL = 3;

const wallsOf = (scene: Scene): TileCollider => scene.findEntity('Walls')!.get(TileCollider);

export function boundsOf(scene: Scene): Rect {
  const { columns, rows } = wallsOf(scene);
  return { x: 0, y: 0, width: columns * TILE, height: rows * TILE };
}

/** Draws a tile for each place of the level's walls. */
export function addGround(scene: Scene): void {
  const walls = wallsOf(scene);
  // The same in every run, so that no save need keep it.
  const pattern = new Random(1);
  for (let i = 0; i < walls.columns * walls.rows; i++) {
    const [column, row] = [i % walls.columns, Math.floor(i / walls.columns)];
    const sprite = new SpriteComponent({
      texture: PICTURES.tiles,
      width: TILE,
      height: TILE,
      layer: 'ground',
    });
    const isWall = walls.getTile(column, row) === Tile.Solid;
    sprite.setSheetCell(isWall ? WALL_CELL : pattern.pick(FLOOR_CELLS), TILE_SHEET, false);
    scene
      .createEntity('Tile')
      .addComponents([new Transform((column + 0.5) * TILE, (row + 0.5) * TILE), sprite]);
  }
}
