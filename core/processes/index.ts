export * from './easing';
export { type FadeOptions, fadeToScene } from './fade';
export { Process } from './process';
export { ProcessComponent, type ProcessSystem, ProcessSystemKey } from './process-component';
export { shakeCamera, type ShakeOptions } from './shake';
export { Tween } from './tween';
