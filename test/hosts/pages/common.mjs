import * as K from 'keel-ecs';
import * as formats from 'keel-ecs/formats';
import * as R from 'keel-ecs/replay';
import { hostContract } from 'keel-ecs/testing';
import { GalleryScene } from '../../../samples/gallery';
import * as game from '../../../samples/game';
import { joinDuel } from '../../../samples/multiplayer/client';
import * as puzzle from '../../../samples/puzzle';
import * as puzzleSight from '../../../samples/puzzle/sight.test-kit';
import * as survivor from '../../../samples/survivor';
import * as survivorPlayer from '../../../samples/survivor/player.test-kit';

/** Completes a host's rig with what is the same on every host, and publishes it. */
export function publish(rig) {
  const contractRig = () => ({
    engine: K.Core.Instance,
    frame: () => rig.frames(2),
    capture: async (label) => {
      const text = atob(await window.rigCapture(label));
      const data = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
      return { width: innerWidth, height: innerHeight, data };
    },
    input: {
      key: window.rigKey,
      mouse: window.rigMouse,
      blur: async () => void window.dispatchEvent(new Event('blur')),
    },
    sound: {
      tone: 'test/tone.wav',
      level: () => new Promise((resolve) => setTimeout(() => resolve(window.rigLevel()), 5)),
    },
    store: {
      read: async (key) => localStorage.getItem(key),
      write: async (key, value) => localStorage.setItem(key, value),
    },
    setHidden: async (hidden) => rig.setHidden(hidden),
    setInsets: (insets) => rig.setInsets(insets),
    sliced: { key: 'test/pack#trimmed', borders: { top: 12, right: 4, bottom: 56, left: 48 } },
  });

  Object.assign(rig, {
    async frames(count) {
      for (let i = 0; i < count; i++) await rig.frame();
    },

    async until(condition) {
      for (const end = Date.now() + 200_000; !condition(); await rig.frame()) {
        if (Date.now() > end) throw new Error(`Never true: ${condition}`);
      }
    },

    /** A manager script whose first scene `fill` furnishes. */
    script(fill = () => undefined, preload = []) {
      class Filled extends K.Scene {
        preload = preload;
        initialize() {
          fill(this);
        }
      }
      return class extends rig.ECSManager {
        createScene() {
          return new Filled();
        }
      };
    },

    /** Opens a host scene with one manager, and waits for its game to run. */
    async play(fill, settings = {}, preload = [], scene = {}) {
      const old = K.Core.Instance;
      const [manager] = await rig.openScene([{ type: rig.script(fill, preload), settings }], scene);
      await rig.until(() => K.Core.Instance !== old && K.Core.Instance?.time.frameCount > 1);
      return manager;
    },

    /** Does to the page what switching to another tab does, apart from stopping its frames. */
    setHidden(hidden) {
      Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
      Object.defineProperty(document, 'visibilityState', {
        value: hidden ? 'hidden' : 'visible',
        configurable: true,
      });
      document.dispatchEvent(new Event('visibilitychange'));
    },

    /** Gives the page a notch. A host that does not learn of one from the page has a way of its own. */
    setInsets: rig.setInsets ?? window.rigInsets,

    put(scene, x, y, component) {
      const entity = scene.createEntity();
      entity.add(new K.Transform(x, y));
      return entity.add(component);
    },

    /** A red square of 60 pixels in the current scene. The layer `batched` is there for it. */
    square(x, y, options) {
      const { scene } = K.Core;
      scene.use(K.LayersKey).define('batched', { order: 2, batched: true });
      return rig.put(
        scene,
        x,
        y,
        new K.SpriteComponent({ width: 60, height: 60, tint: 0xff0000, ...options }),
      );
    },

    input: () => K.Core.services.resolve(K.InputManagerKey),
    audio: () => K.Core.services.resolve(K.AudioKey),
    storage: () => K.Core.services.resolve(K.StorageKey),
    assets: () => K.Core.services.resolve(K.AssetManagerKey),

    /** Pauses the game of `Core` when it has run exactly so many frames. */
    pauseAt(frame) {
      K.Core.schedule(0, true, null, (timer) => {
        if (K.Time.frameCount < frame) return;
        // After the frame, since a pause inside it would hold its rest back.
        Promise.resolve().then(() => (K.Core.paused = true));
        timer.stop();
      });
    },

    runContractCase: (name) => hostContract.find((each) => each.name === name).run(contractRig()),
  });
  Object.assign(window, {
    K,
    R,
    formats,
    rig,
    game,
    GalleryScene,
    joinDuel,
    puzzle,
    puzzleSight,
    survivor,
    survivorPlayer,
  });
}

/** Counts the nodes of a tree. */
export function countNodes(node, childrenOf) {
  return childrenOf(node).reduce((sum, child) => sum + countNodes(child, childrenOf), 1);
}
