/** The colours of widgets that are given none. */

/** @internal */
export const ACCENT = 0x3b7ddd;
/** @internal */
export const TRACK = 0x3a4154;
