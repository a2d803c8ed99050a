export { createCanvasHost, type NodeCanvasHost } from './node-canvas';
export { NodeRunner, type NodeRunnerOptions } from './node-runner';
