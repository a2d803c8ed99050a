import { HostDriver, type ManagerSettings } from '../../core/hosting/host-driver';
import type { Engine } from '../../core/runtime/engine';
import type { Scene } from '../../core/runtime/scene';
import { CanvasHost, type CanvasHostOptions } from './canvas-host';

/** Settings of `runInCanvas`. */
export interface CanvasGameOptions extends Omit<ManagerSettings, 'persistent'>, CanvasHostOptions {
  /** Sets the game up and returns its first scene. */
  createScene(engine: Engine): Scene;
}

/** Runs a game on `Core` in a browser, one frame for each animation frame. Returns a function that ends it. */
export function runInCanvas(canvas: HTMLCanvasElement, options: CanvasGameOptions): () => void {
  const driver = new HostDriver({
    settings: () => options,
    createHost: () => new CanvasHost(canvas, options),
    start: (engine) => options.createScene(engine),
    isOnStage: () => true,
    persist: () => undefined,
  });
  driver.wake();
  let last = NaN;
  let request = requestAnimationFrame(function frame(time) {
    request = requestAnimationFrame(frame);
    const dt = (time - last) / 1000;
    last = time;
    driver.tick(dt);
  });
  return () => {
    cancelAnimationFrame(request);
    driver.destroy();
  };
}
