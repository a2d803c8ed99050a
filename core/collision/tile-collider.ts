import { checkChoice, checkInteger, checkPositive, show } from '../base/check';
import type { Point, Size } from '../base/vec2';
import { ECSComponent } from '../ecs/component';
import { saveBuiltIn } from '../saves/serializable';
import { Collider, type ColliderSettings, SETTINGS } from './collider';
import { Tile, TileMap } from './tile-map';

/** Starting values of a `TileCollider`. It is `still` by default. */
export interface TileColliderOptions extends Omit<ColliderSettings, 'fast'> {
  columns: number;
  rows: number;
  /** In pixels. */
  tileSize: number | Size;
  /** A `Tile` for each place, along the rows. All are empty by default. */
  tiles?: ArrayLike<number>;
}

const MAX_TILES = 1 << 24;
const KINDS: readonly number[] = [Tile.Empty, Tile.Solid, Tile.OneWay];

function mapOf({ columns, rows, tileSize, tiles }: TileColliderOptions): TileMap {
  const count = checkInteger('The columns of tiles', columns, 1) * checkInteger('The rows of tiles', rows, 1);
  if (count > MAX_TILES) throw new RangeError(`A TileCollider may have ${MAX_TILES} tiles, not ${count}.`);
  const { width, height } =
    typeof tileSize === 'object' && tileSize ? tileSize : { width: tileSize, height: tileSize };
  if (tiles !== undefined && tiles?.length !== count)
    throw new RangeError(`${columns} × ${rows} tiles need ${count} values, but got ${show(tiles?.length)}.`);
  const values = new Uint8Array(count);
  for (let i = 0; tiles !== undefined && i < count; i++)
    values[i] = KINDS.indexOf(tiles[i]) < 0 ? checkChoice(`Tile ${i}`, tiles[i], KINDS) : tiles[i];
  return new TileMap(
    columns,
    rows,
    checkPositive('The width of a tile', width),
    checkPositive('The height of a tile', height),
    values,
  );
}

function cornersOf({ columns, rows, width, height }: TileMap): Point[] {
  return [0, 1, 3, 2].map((i) => ({ x: (i & 1) * columns * width, y: (i >> 1) * rows * height }));
}

/** A grid of tiles as one collider, with its top left at its entity. Its `shape` is that of the whole grid. */
export class TileCollider extends Collider {
  constructor(options: TileColliderOptions) {
    const map = mapOf(options);
    super({ ...options, still: options.still ?? true, points: cornersOf(map) });
    this.$tiles = map;
  }

  /** How many tiles it has across. */
  get columns(): number {
    return this.$tiles!.columns;
  }

  /** How many tiles it has down. */
  get rows(): number {
    return this.$tiles!.rows;
  }

  /** @internal Its options for a save, with the tiles as digits. */
  get grid(): object {
    const { columns, rows, width, height, tiles } = this.$tiles!;
    return { columns, rows, tileSize: { width, height }, tiles: tiles.join('') };
  }
  /** @internal It is given to the constructor instead. */
  set grid(_: object) {}

  /** What is at a place. Outside the grid it is empty. */
  getTile(column: number, row: number): Tile {
    const isInside = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
    return isInside
      ? (this.$tiles!.tiles[Math.floor(row) * this.columns + Math.floor(column)] as Tile)
      : Tile.Empty;
  }

  /** Changes one place. It needs no `markDirty`. */
  setTile(column: number, row: number, tile: Tile): void {
    const at =
      checkInteger('The row of a tile', row, 0, this.rows - 1) * this.columns +
      checkInteger('The column of a tile', column, 0, this.columns - 1);
    this.$tiles!.tiles[at] = checkChoice('A tile', tile, KINDS);
  }
}
ECSComponent('TileCollider')(TileCollider);
saveBuiltIn(TileCollider, 'TileCollider', ['grid', ...SETTINGS], ({ grid }) => {
  const options = grid as TileColliderOptions;
  return new TileCollider({ ...options, tiles: Array.from(String(options?.tiles), Number) });
});
