import type { EntityHandle } from './handle';

/** Bits of `entity.$flags`. */
export const ENABLED = 1;
export const ACTIVE = 2;
export const DESTROYED = 4;
export const PERSISTENT = 8;
/** Kept out of every list while a load or a scene switch puts it together. */
export const HELD = 16;
/** In the lists that it matches. It follows from the other bits. */
export const LISTED = 32;
/** `LISTED` is flipped by adding to it, so the bits from it up count its changes. This keeps them a small integer. */
export const FLAG_BITS = 0xfffffff;

/** What few entities need, kept apart so that the rest stay small. */
export class Extras {
  handle: EntityHandle | null = null;
  persistentId: string | null = null;
  tag = 0;
  tags: Set<string> | null = null;
  updateOrder = 0;
}
