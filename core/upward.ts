/**
 * The only types that point up the core's layers. The public API needs them: an entity and a system have a `scene`,
 * an entity has a `transform`, and the inspector and a save describe an engine and a scene.
 */
export type { Engine } from './runtime/engine';
export type { Scene } from './runtime/scene';
export type { Transform } from './space/transform';
