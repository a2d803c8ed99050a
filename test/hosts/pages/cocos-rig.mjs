import cc from 'cc';
import { createCocosHost, ECSManager } from 'keel-ecs/cocos';
import { creatorRig, loadFrame } from './creator.mjs';

const { director, Node, view } = cc;

function child(parent, ...types) {
  const node = new Node();
  node.layer = cc.Layers.Enum.UI_2D;
  for (const type of types) node.addComponent(type);
  node.parent = parent;
  return node;
}

/** What the editor puts in a new 2D scene. */
function addCanvas(scene) {
  const { width, height } = view.getVisibleSize();
  const node = child(scene, cc.UITransform, cc.Canvas);
  node.getComponent(cc.UITransform).setContentSize(width, height);
  node.setPosition(width / 2, height / 2);
  const camera = child(node, cc.Camera).getComponent(cc.Camera);
  Object.assign(camera, {
    projection: cc.Camera.ProjectionType.ORTHO,
    visibility: cc.Layers.Enum.UI_2D,
    clearColor: cc.Color.BLACK,
    far: 2000,
  });
  camera.clearFlags = cc.Camera.ClearFlag.SOLID_COLOR;
  node.getComponent(cc.Canvas).cameraComponent = camera;
  return node;
}

export const rig = {
  ...creatorRig(cc, { child, addCanvas, framePath: (key) => `${key}/spriteFrame` }),
  cc,
  ECSManager,
  createHost: createCocosHost,

  async boot(width, height) {
    await cc.game.init({
      debugMode: cc.DebugMode.WARN,
      settingsPath: 'src/settings.json',
      overrideSettings: {
        engine: { macros: {} },
        launch: { launchScene: '' },
        splashScreen: { totalTime: 0 },
        assets: { preloadBundles: [], projectBundles: ['internal', 'resources'], preloadAssets: [] },
        screen: { designResolution: { width, height, policy: cc.ResolutionPolicy.FIXED_HEIGHT } },
      },
    });
    await new Promise((resolve) => cc.game.run(resolve));
    cc.game.canvas.focus();
    await this.addPrefab(await loadFrame(cc, 'test/card/spriteFrame'));
  },

  /** The engine reads these variables, which the editor's page sets from `env()`. */
  async setInsets(insets) {
    for (const side of Object.keys(insets))
      document.documentElement.style.setProperty(`--safe-${side}`, `${insets[side]}px`);
  },

  drawCalls: () => director.root.device.numDrawCalls,
  listenerCount() {
    const tableOf = (target) =>
      Object.values(target).find((value) => value && Object.getPrototypeOf(value) === null);
    const target = Object.values(cc.input).find((value) => value?.hasEventListener);
    const lengthOf = (list) => list.callbackInfos.filter(Boolean).length;
    return Object.values(tableOf(target))
      .concat(tableOf(cc.game).game_on_hide ?? [])
      .reduce((sum, list) => sum + lengthOf(list), 0);
  },
};
