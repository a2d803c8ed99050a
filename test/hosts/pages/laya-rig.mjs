/* global Laya */
import { createLayaHost, ECSManager } from 'keel-ecs/laya';
import { countNodes } from './common.mjs';

let scene;
let drawCalls = 0;
let drawnSoFar = 0;
let waiting = [];

function child(parent) {
  return parent.addChild(new Laya.Sprite());
}

export const rig = {
  ECSManager,
  createHost: createLayaHost,
  child,

  async boot(width, height) {
    // The engine's own counter differs between versions, so the calls are counted where they reach WebGL.
    for (const name of ['drawElements', 'drawArrays', 'drawElementsInstanced']) {
      const draw = WebGL2RenderingContext.prototype[name];
      WebGL2RenderingContext.prototype[name] = function (...args) {
        drawnSoFar++;
        return draw.apply(this, args);
      };
    }
    Laya.Config.useRetinalCanvas = devicePixelRatio > 1;
    await Laya.init({
      designWidth: width,
      designHeight: height,
      scaleMode: 'fixedheight',
      backgroundColor: '#000000',
    });
    Laya.timer.frameLoop(1, null, () => {
      [drawCalls, drawnSoFar] = [drawnSoFar, 0];
      for (const resolve of waiting) setTimeout(resolve);
      waiting = [];
    });
  },

  frame: () => new Promise((resolve) => waiting.push(resolve)),

  /** Switches to a new scene that holds these scripts, after whatever `furnish` adds. Each is on a moved and scaled node, or that of `on`. */
  async openScene(scripts, { autoDestroy = true, furnish, on } = {}) {
    scene = new Laya.Scene();
    scene.autoDestroyAtClosed = autoDestroy;
    scene.size(innerWidth, innerHeight);
    furnish?.();
    const managers = scripts.map(({ type, settings }) => {
      const manager = (on?.() ?? child(scene).pos(17, -5).scale(2, 2)).addComponent(type);
      manager.settings = { ...manager.settings, ...settings };
      return manager;
    });
    scene.open(true);
    return managers;
  },

  /** A user's node over a rectangle of the screen, filled if it has a colour. */
  box(x, y, width, height, color) {
    const node = child(scene).pos(x, y).size(width, height);
    if (color !== undefined) node.graphics.drawRect(0, 0, width, height, color);
    return node;
  },
  onClick: (node, listener) => node.on('click', null, listener),
  setAlpha: (node, alpha) => (node.alpha = alpha),
  /** Masks a node's children to its own rectangle. */
  mask: (node) => (node.scrollRect = new Laya.Rectangle(0, 0, node.width, node.height)),
  /** Gives a node a script, and returns the counts of its hooks. */
  watch(node) {
    const counts = { updates: 0, disables: 0 };
    class Watch extends Laya.Script {}
    Object.assign(Watch.prototype, { onUpdate: () => counts.updates++, onDisable: () => counts.disables++ });
    node.addComponent(Watch);
    return counts;
  },

  /** Runs something once, after the scripts' updates and before the drawing. */
  onLateUpdate(action) {
    class Once extends Laya.Script {
      onLateUpdate() {
        this.destroy();
        action();
      }
    }
    scene.addComponent(Once);
  },
  canvasNode: () => scene,
  nodeOf: (manager) => manager.owner,
  nodeCount: () =>
    countNodes(Laya.stage, (node) => Array.from({ length: node.numChildren }, (_, i) => node.getChildAt(i))),
  drawCalls: () => drawCalls,
  listenerCount: () =>
    Object.values(Laya.stage._events).reduce(
      (sum, { _items: items }) => sum + items.filter((item, i) => i % 4 === 0 && item && items[i + 3]).length,
      0,
    ),
  textureReferences(key) {
    const texture = Laya.loader.getRes(`resources/${key}.png`);
    return texture && !texture.destroyed ? texture.referenceCount + (texture.bitmap?.referenceCount ?? 0) : 0;
  },
  setActive: (node, active) => (node.active = node.visible = active),
  nativeFrame: (key = 'test/card') => Laya.loader.load(`resources/${key}.png`),
  /** Shows a frame as a user would, in the middle of the screen. */
  show: (texture) => Object.assign(child(scene).pos(innerWidth / 2 - 20, innerHeight / 2 - 20), { texture }),
  /** Frees a frame whoever holds it. */
  forceRelease: (texture) => Laya.loader.clearRes(texture.url),

  /** A node at a place of the screen, under a parent that has a transform of its own. */
  async placeNode(x, y) {
    const node = child(child(scene).pos(30, 10).scale(2, 2));
    node.texture = await this.nativeFrame();
    return node
      .pivot(20, 20)
      .scale(0.5, 0.5)
      .pos((x - 30) / 2, (y - 10) / 2);
  },
  nudgeNode: (node, dx) => (node.x += dx / node.parent.scaleX),
  destroyNode: (node) => node.destroy(true),
};
