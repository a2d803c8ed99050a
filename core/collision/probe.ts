import type { Body } from './body';
import { type Convex, SLOP } from './convex';
import { Path } from './path';
import { hit, sweep } from './sweep';

/** @internal A moving shape, and the first thing that it has been found to hit. */
export class Probe extends Path {
  shape!: Convex;
  /** Whether one-way colliders let it through. */
  drops = false;
  body: Body | null = null;
  /** What was hit. For a tile, it must be put back at `pieceX` and `pieceY`. */
  piece!: Convex;
  pieceX = 0.5;
  pieceY = 0.5;
  time = 0.5;
  normalX = 0.5;
  normalY = 0.5;
  private rank = 0.5;
  private trying!: Body;

  /** Starts afresh. */
  aim(shape: Convex, dx: number, dy: number): this {
    this.shape = shape;
    this.body = null;
    this.rank = Infinity;
    return this.of(shape, dx, dy);
  }

  /** Keeps a body if it is hit before all so far. Of two that are hit at once, the older counts. */
  test(body: Body): void {
    this.trying = body;
    body.eachPiece(this, this.testPiece);
  }

  private readonly testPiece = (piece: Convex): void => {
    const { shape, body, trying } = this;
    const isRay = shape.isRound && shape.radius === 0;
    if (
      (this.drops && (piece.openX || piece.openY)) ||
      !sweep(shape, this.dx, this.dy, piece, isRay ? 0 : SLOP)
    )
      return;
    if (hit.rank > this.rank || (hit.rank === this.rank && body!.entity.id <= trying.entity.id)) return;
    this.body = trying;
    this.piece = piece;
    this.pieceX = piece.x;
    this.pieceY = piece.y;
    this.rank = hit.rank;
    this.time = hit.time;
    this.normalX = hit.normalX + 0;
    this.normalY = hit.normalY + 0;
  };
}
