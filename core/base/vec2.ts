/** Anything with an x and a y. */
export interface Point {
  x: number;
  y: number;
}

/** A rectangle by its top-left corner and its size. */
export interface Rect extends Point, Size {}

/** A width and a height. */
export interface Size {
  width: number;
  height: number;
}

/** A mutable 2D vector. Its methods change it in place and return it, so that a frame need not allocate. */
export class Vec2 implements Point {
  constructor(
    public x = 0,
    public y = 0,
  ) {}

  /** The same as `new Vec2(x, y)`. */
  static create(x = 0, y = 0): Vec2 {
    return new Vec2(x, y);
  }

  /** Sets both coordinates; one argument sets both to it. */
  set(x: number, y = x): this {
    this.x = x;
    this.y = y;
    return this;
  }

  /** Takes the coordinates of `other`. */
  copy(other: Point): this {
    return this.set(other.x, other.y);
  }

  /** A new vector with the same coordinates. */
  clone(): Vec2 {
    return new Vec2(this.x, this.y);
  }

  /** Adds `other`, times `factor`. */
  add(other: Point, factor = 1): this {
    return this.set(this.x + other.x * factor, this.y + other.y * factor);
  }

  /** Subtracts `other`. */
  subtract(other: Point): this {
    return this.add(other, -1);
  }

  /** Multiplies both coordinates. */
  scale(factor: number): this {
    return this.set(this.x * factor, this.y * factor);
  }

  /** The distance from the origin. */
  length(): number {
    return Math.sqrt(this.x * this.x + this.y * this.y);
  }

  /** Scales to length 1. A zero vector stays zero. */
  normalize(): this {
    const length = this.length();
    return length > 0 ? this.scale(1 / length) : this;
  }

  /** The distance to `other`. */
  distanceTo(other: Point): number {
    const dx = other.x - this.x;
    const dy = other.y - this.y;
    return Math.sqrt(dx * dx + dy * dy);
  }
}
