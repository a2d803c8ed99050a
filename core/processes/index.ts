export * from './easing';
export { Process } from './process';
export { ProcessComponent, type ProcessSystem, ProcessSystemKey } from './process-component';
export { Tween } from './tween';
