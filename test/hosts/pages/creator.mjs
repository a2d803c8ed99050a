/** The part of the rig that is the same on Creator 3 and 2.4. */
import { countNodes } from './common.mjs';

const bundleOf = (cc) =>
  new Promise((resolve) => cc.assetManager.loadBundle('resources', (_, bundle) => resolve(bundle)));

export async function loadFrame(cc, path) {
  const bundle = await bundleOf(cc);
  return new Promise((resolve, reject) =>
    bundle.load(path, cc.SpriteFrame, (error, frame) => (error ? reject(error) : resolve(frame))),
  );
}

export function creatorRig(cc, { child, addCanvas, framePath }) {
  const { director } = cc;
  let canvas;
  const card = (parent, frame) => {
    const node = child(parent, cc.Sprite);
    node.getComponent(cc.Sprite).spriteFrame = frame;
    return node;
  };
  const boxOf = (node) =>
    cc.UITransform ? (node.getComponent(cc.UITransform) ?? node.addComponent(cc.UITransform)) : node;
  return {
    child,

    /** A user's node of the Canvas over a rectangle of the screen, filled if it has a colour. */
    box(x, y, width, height, color) {
      const node = child(canvas);
      boxOf(node).setContentSize(width, height);
      node.setPosition(x + (width - innerWidth) / 2, (innerHeight - height) / 2 - y);
      if (color === undefined) return node;
      const graphics = child(node, cc.Graphics).getComponent(cc.Graphics);
      const paint = () => {
        graphics.fillColor = new cc.Color().fromHEX(color);
        graphics.fillRect(-width / 2, -height / 2, width, height);
      };
      if (node.activeInHierarchy) paint();
      else director.once(cc.Director.EVENT_AFTER_SCENE_LAUNCH, paint);
      return node;
    },
    onClick(node, listener) {
      node.addComponent(cc.Button);
      node.on('click', listener);
    },
    setAlpha(node, alpha) {
      (cc.UIOpacity ? (node.getComponent(cc.UIOpacity) ?? node.addComponent(cc.UIOpacity)) : node).opacity =
        alpha * 255;
    },
    /** Masks a node's children to its own rectangle. */
    mask: (node) => node.addComponent(cc.Mask),
    /** Gives a node a script, and returns the counts of its hooks. */
    watch(node) {
      const counts = { updates: 0, disables: 0 };
      const hooks = { update: () => void counts.updates++, onDisable: () => void counts.disables++ };
      const type = cc.UITransform ? class extends cc.Component {} : cc.Class({ extends: cc.Component });
      Object.assign(type.prototype, hooks);
      node.addComponent(type);
      return counts;
    },
    frame: () =>
      new Promise((resolve) => director.once(cc.Director.EVENT_AFTER_DRAW, () => setTimeout(resolve))),

    /**
     * Switches to a new scene that holds these scripts. They go under a moved and scaled node of the Canvas, after
     * whatever `furnish` adds, unless `on` gives another node.
     */
    async openScene(scripts, { withCanvas = true, furnish, on } = {}) {
      const scene = new cc.Scene('Rig');
      canvas = withCanvas ? addCanvas(scene) : scene;
      furnish?.();
      const managers = scripts.map(({ type, settings }) => {
        const node = on?.() ?? child(settings?.persistent ? scene : canvas);
        if (!on) node.setPosition(17, -5);
        if (!on) node.setScale(2, 2);
        const manager = node.addComponent(type);
        manager.settings = { ...manager.settings, ...settings };
        return manager;
      });
      await new Promise((resolve) => director.runScene(scene, null, resolve));
      return managers;
    },

    async addPrefab(frame) {
      const prefab = new cc.Prefab();
      prefab.data = card(null, frame.addRef());
      prefab.data.setScale(2, 2);
      prefab.data._prefab = new (cc._PrefabInfo ?? cc.Prefab._utils.PrefabInfo)();
      prefab.data._prefab.root = prefab.data;
      prefab._uuid = cc.assetManager.getBundle('resources').getInfoWithPath('test/box', cc.Prefab).uuid;
      cc.assetManager.assets.add(prefab._uuid, prefab.addRef());
    },

    /** Runs something once, after the scripts' updates and before the drawing. */
    onLateUpdate: (action) => director.once(cc.Director.EVENT_AFTER_UPDATE, action),
    canvasNode: () => canvas,
    nodeOf: (manager) => manager.node,
    nodeCount: () => countNodes(director.getScene(), (node) => node.children),
    textureReferences: (key) =>
      cc.assetManager.getBundle('resources').get(framePath(key), cc.SpriteFrame)?.refCount ?? 0,
    setActive: (node, active) => (node.active = active),
    nativeFrame: (key = 'test/card') => loadFrame(cc, framePath(key)),
    /** Shows a frame as a user would, in the middle of the screen. */
    show: (frame) => card(canvas, frame),
    /** Frees a frame whoever holds it. */
    forceRelease: (frame) => cc.assetManager.releaseAsset(frame),

    /** A node at a place of the screen, under a parent that has a transform of its own. */
    async placeNode(x, y) {
      const parent = child(canvas);
      parent.setPosition(30, 10);
      parent.setScale(2, 2);
      const node = card(parent, await this.nativeFrame());
      node.setScale(0.5, 0.5);
      node.setPosition((x - innerWidth / 2 - 30) / 2, (innerHeight / 2 - y - 10) / 2);
      return node;
    },
    nudgeNode: (node, dx) =>
      node.setPosition(node.position.x + dx / node.parent.getScale(cc.v3()).x, node.position.y),
    destroyNode: (node) => node.destroy(),
  };
}
