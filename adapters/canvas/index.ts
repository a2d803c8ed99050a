export { CanvasHost, type CanvasHostOptions } from './canvas-host';
export type { CanvasNode, CanvasPrefab } from './canvas-views';
export type { CanvasLike, CanvasPlatform } from './platform';
export { type CanvasGameOptions, runInCanvas } from './run-in-canvas';
