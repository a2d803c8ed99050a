/* global cc */
import { createCocosHost, ECSManager } from 'keel-ecs/cocos2';
import { creatorRig, loadFrame } from './creator.mjs';

let design;

function child(parent, ...types) {
  const node = new cc.Node();
  for (const type of types) node.addComponent(type);
  node.parent = parent;
  return node;
}

/** What the editor puts in a new scene. */
function addCanvas(scene) {
  const node = child(scene);
  Object.assign(node.addComponent(cc.Canvas), { _designResolution: design, _fitHeight: true });
  node.setPosition(cc.visibleRect.center);
  const camera = child(node, cc.Camera).getComponent(cc.Camera);
  Object.assign(camera, { clearFlags: 7, depth: -1, backgroundColor: cc.Color.BLACK });
  return node;
}

export const rig = {
  ...creatorRig(cc, { child, addCanvas, framePath: (key) => key }),
  cc,
  ECSManager,
  createHost: createCocosHost,

  async boot(width, height) {
    design = cc.size(width, height);
    cc.assetManager.init({});
    await new Promise((resolve) => cc.assetManager.loadBundle('internal', resolve));
    await new Promise((resolve) =>
      cc.game.run(
        {
          id: 'GameCanvas',
          debugMode: cc.debug.DebugMode.WARN,
          frameRate: 60,
          groupList: ['default', 'hud'],
          collisionMatrix: [[true], [true, true]],
        },
        resolve,
      ),
    );
    cc.view.resizeWithBrowserSize(true);
    cc.view.setDesignResolutionSize(width, height, cc.ResolutionPolicy.FIXED_HEIGHT);
    cc.game.canvas.focus();
    await this.addPrefab(await loadFrame(cc, 'test/card'));
  },

  /** The engine knows of no notch in a browser. A native build and a mini game replace this function. */
  async setInsets({ top, right, bottom, left }) {
    cc.sys.getSafeAreaRect = () =>
      cc.rect(left, bottom, design.width - left - right, design.height - top - bottom);
  },

  drawCalls: () => cc.renderer.drawCalls,
  listenerCount() {
    const lists = [
      cc.systemEvent._callbackTable.keydown,
      cc.systemEvent._callbackTable.keyup,
      cc.game._callbackTable.game_on_hide,
    ];
    const touches = Object.values(cc.internal.eventManager._listenersMap).filter(
      (vector) => vector !== cc.internal.eventManager._listenersMap.__cc_keyboard,
    );
    return (
      lists.reduce((sum, list) => sum + (list?.callbackInfos.filter(Boolean).length ?? 0), 0) +
      touches.reduce((sum, vector) => sum + vector.size(), 0)
    );
  },
};
