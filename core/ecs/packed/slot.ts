import type { Store } from '../store';
import type { Tables } from './tables';

/** @internal Filled in by `packed`, so that a game without packed components bundles none of their storage. */
export const packing = { Tables: null as unknown as new (store: Store) => Tables };
