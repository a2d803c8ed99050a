export { checkDeterminism, type DeterminismOptions } from './determinism';
export type { Game } from './game';
export { emitFromOutside, fromOutside } from './outside';
export { record, type Recorder, type RecordOptions } from './recorder';
export { type Divergence, openReplay, type Replay, type ReplayOptions } from './replay';
export type { Difference } from './state';
export type { ReplayLimits } from './survey';
