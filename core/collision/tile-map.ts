import type { Point } from '../base/vec2';
import { applyPose, type Pose } from '../space/pose';
import type { Body } from './body';
import { Convex } from './convex';
import { Path } from './path';
import { outlineOf } from './shape';

/** What one place of a `TileCollider` holds. */
export const Tile = { Empty: 0, Solid: 1, OneWay: 2 } as const;
export type Tile = (typeof Tile)[keyof typeof Tile];

const { floor } = Math;
/** A query's path, counted in tiles. */
const local = new Path();

/** @internal A grid of tiles in the world. Each is handed out in turn as a convex shape. */
export class TileMap {
  private readonly solid = new Convex();
  private readonly oneWay = new Convex();
  /** From one tile to the next in a row, and in a column. */
  private readonly across: Point = { x: 0.5, y: 0.5 };
  private readonly down: Point = { x: 0.5, y: 0.5 };
  /** The reverse: what a step in x and in y is in columns and in rows. */
  private columnX = 0.5;
  private columnY = 0.5;
  private rowX = 0.5;
  private rowY = 0.5;

  constructor(
    readonly columns: number,
    readonly rows: number,
    readonly width: number,
    readonly height: number,
    readonly tiles: Uint8Array,
  ) {}

  /** @param pose Its position must be zero. */
  shapeAs(pose: Pose, isOneWay: boolean): void {
    const { across, down, width, height } = this;
    const outline = outlineOf({ width, height });
    this.solid.shapeAs(outline, pose, isOneWay);
    this.oneWay.shapeAs(outline, pose, true);
    applyPose(pose, { x: width, y: 0 }, across);
    applyPose(pose, { x: 0, y: height }, down);
    const area = across.x * down.y - across.y * down.x;
    this.columnX = down.y / area;
    this.columnY = -down.x / area;
    this.rowX = -across.y / area;
    this.rowY = across.x / area;
  }

  /** Visits the tiles that a path may reach, row by row. The shape is valid only during the visit. */
  each(origin: Point, path: Path, visit: (tile: Convex) => void): void {
    const { columnX, columnY, rowX, rowY, columns, tiles } = this;
    const halfX = (path.right - path.left) / 2;
    const halfY = (path.bottom - path.top) / 2;
    const x = path.left + halfX - origin.x;
    const y = path.top + halfY - origin.y;
    const column = x * columnX + y * columnY;
    const row = x * rowX + y * rowY;
    const wide = halfX * (columnX < 0 ? -columnX : columnX) + halfY * (columnY < 0 ? -columnY : columnY);
    const high = halfX * (rowX < 0 ? -rowX : rowX) + halfY * (rowY < 0 ? -rowY : rowY);
    const dx = path.dx * columnX + path.dy * columnY;
    const dy = path.dx * rowX + path.dy * rowY;
    const top = row - high + (dy < 0 ? dy : 0);
    const bottom = row + high + (dy > 0 ? dy : 0);
    let from = column - wide;
    let to = column + wide;
    if (dx) Object.assign(local, { left: from, right: to, top: row - high, bottom: row + high, dx, dy });
    for (let r = top < 0 ? 0 : floor(top); r <= bottom && r < this.rows; r++) {
      if (dx) {
        local.spanAt(r, r + 1);
        ({ from, to } = local);
      }
      for (let c = from < 0 ? 0 : floor(from); c <= to && c < columns; c++)
        if (tiles[r * columns + c] !== 0) visit(this.place(origin, c, r));
    }
  }

  /** Visits those of some bodies that may be at a tile. Most of a crowd is not, so this is one loop with no calls. */
  eachNear(origin: Point, bodies: readonly Body[], visit: (body: Body) => void): void {
    const { columnX, columnY, rowX, rowY, columns, rows, tiles } = this;
    const { x: originX, y: originY } = origin;
    const wide = Math.abs(columnX) + Math.abs(columnY);
    const high = Math.abs(rowX) + Math.abs(rowY);
    for (let i = 0; i < bodies.length; i++) {
      const body = bodies[i];
      const x = body.shape.x - originX;
      const y = body.shape.y - originY;
      const left = x * columnX + y * columnY - body.reach * wide;
      const top = x * rowX + y * rowY - body.reach * high;
      const c = floor(left);
      const r = floor(top);
      const right = left + 2 * body.reach * wide - c;
      const bottom = top + 2 * body.reach * high - r;
      if (right < 2 && bottom < 2 && c >= 0 && r >= 0 && c + 1 < columns && r + 1 < rows) {
        const at = r * columns + c;
        const across = right < 1 ? 0 : 1;
        const below = bottom < 1 ? at : at + columns;
        if (tiles[at] + tiles[at + across] + tiles[below] + tiles[below + across] === 0) continue;
      }
      visit(body);
    }
  }

  private place({ x, y }: Point, column: number, row: number): Convex {
    const { across, down } = this;
    const tile = this.tiles[row * this.columns + column] === Tile.OneWay ? this.oneWay : this.solid;
    tile.x = x + across.x * (column + 0.5) + down.x * (row + 0.5);
    tile.y = y + across.y * (column + 0.5) + down.y * (row + 0.5);
    return tile;
  }
}
