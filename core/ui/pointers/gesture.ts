import type { Point, Vec2 } from '../../base/vec2';
import type { Pointer } from '../../input/pointer';
import type { Layer } from '../../render/layers';

/** One pointer's press, from when it lands until it lifts. The same object is given to each handler of that press. */
export interface Gesture {
  readonly pointer: Pointer;
  /** Where it is: in the world, or on the screen for what is in a screen layer. */
  readonly point: Readonly<Vec2>;
  /** Where it landed, and how far it has moved since the last handler heard of it, in the same space. */
  readonly start: Readonly<Vec2>;
  readonly delta: Readonly<Vec2>;
  /** Where it is in the space of the entity, or from the top left of the widget. */
  readonly local: Readonly<Vec2>;
  /** True at its end if the system or a scroll view took it, or if what it pressed was hidden, disabled or covered. */
  readonly cancelled: boolean;
}

/** @internal */
export type Signal =
  'onPress' | 'onRelease' | 'onTap' | 'onLongPress' | 'onDragStart' | 'onDrag' | 'onDragEnd';

/** @internal The directions in which a target takes drags. */
export const Axes = { None: 0, X: 1, Y: 2, Both: 3 } as const;

/** @internal What can capture a pointer. */
export interface Target {
  /** How many pointers are pressing it. */
  $presses: number;
  $isHovered: boolean;
  /** Whether it can still be pressed. */
  $isLive(): boolean;
  $axes(): number;
  /** Whether it takes a drag away from what it holds. */
  readonly $scrolls?: boolean;
  /** Whether it takes the press itself, as a scroll view that is still moving does. */
  $catches?(): boolean;
  $toLocal(point: Point, out: Vec2): void;
  /** Returns whether it has a use for the signal. */
  $signal(signal: Signal, gesture: Gesture, dt: number): boolean;
  $hover?(isOver: boolean): void;
}

/** @internal What lies under a point. */
export interface Hit {
  /** The topmost target, and then those that hold it. It is empty for a background that only blocks. */
  readonly path: Target[];
  layer: Layer | null;
  /** The modal that covers the point, or that holds what is hit. */
  modal: object | null;
}
