import * as cc from 'cc';
import { Core, InputManagerKey, Scene, SpriteComponent, Transform } from 'keel-ecs';
import { createCocosHost, ECSManager } from 'keel-ecs/cocos';
import { parseBitmapFont } from 'keel-ecs/formats';
import { fontFileOf } from './shared/font-file';

class Manager extends ECSManager {
  createScene = () => new Scene();
}

function start() {
  const [scene, canvas, node] = [new cc.Node(), new cc.Node(), new cc.Node()];
  scene.addChild(canvas);
  canvas.addChild(node);
  const camera = {
    isValid: true,
    node: new cc.Node(),
    enabledInHierarchy: true,
    visibility: 2,
    projection: 0,
    rect: { x: 0, y: 0, width: 1, height: 1 },
    orthoHeight: 160,
    camera: { width: 960, height: 640 },
  };
  canvas.addComponent(cc.Canvas).cameraComponent = camera;
  const manager = node.addComponent(Manager);
  manager.onEnable();
  manager.start();
  return manager;
}

let manager;
beforeEach(() => (manager = start()));
afterEach(() => manager.onDestroy());

test('sprites get y up, degrees anticlockwise, the UI layer and sibling order', () => {
  const add = (options) =>
    Core.scene
      .createEntity()
      .addComponents([
        new Transform({ position: { x: 10, y: 20 }, rotation: Math.PI / 2 }),
        new SpriteComponent(options),
      ])[1];
  const first = add({ tint: 0x102030, alpha: 0.2, width: 8, anchor: { x: 0, y: 0.25 }, flipY: true });
  add({});
  manager.update(0.016);
  const [root] = manager.node.children;
  const nodes = root.children[0].children.slice();
  expect(root.worldPosition).toMatchObject({ x: -240, y: 160 });
  expect(nodes[0]).toMatchObject({
    layer: 2,
    active: true,
    angle: -90,
    position: { x: 10, y: -20 },
    scale: { x: 1, y: -1 },
    components: [{ size: [8, 16], anchor: [0, 0.75] }, { rgba: [16, 32, 48, 51] }],
  });
  first.zIndex = 1;
  manager.update(0.016);
  expect(nodes.map((node) => node.getSiblingIndex())).toEqual([1, 0]);
});

test('input is converted, and the end leaves no node or listener', () => {
  cc.input.emit('TOUCH_START', { getID: () => 0, getStartLocation: () => ({ x: 100, y: 600 }) });
  for (const keyCode of [87, 200016]) cc.input.emit('KEY_DOWN', { keyCode });
  manager.update(0.016);
  const input = Core.services.resolve(InputManagerKey);
  expect([
    input.pointer.x,
    input.pointer.y,
    input.isJustPressed('KeyW'),
    input.isPressed('ShiftRight'),
  ]).toEqual([expect.closeTo(50), expect.closeTo(20), true, true]);
  manager.onDestroy();
  expect([manager.node.children, cc.input.eventNames(), cc.game.eventNames(), Core.Instance]).toEqual([
    [],
    [],
    [],
    null,
  ]);
});

test('a native build draws quads as nodes', () => {
  jest.replaceProperty(cc.sys, 'isNative', true);
  expect(createCocosHost(new cc.Node()).maxQuads).toBe(0);
  expect(() => createCocosHost(new cc.Node(), { quads: 'mesh' })).toThrow('native build');
  jest.restoreAllMocks();
});

test("the editor's form of a font becomes a BMFont again, kerning included", () => {
  const glyph = { rect: { x: 1, y: 2, width: 3, height: 4 }, xOffset: 5, yOffset: 6, xAdvance: 7 };
  const fntConfig = {
    fontSize: 9,
    commonHeight: 11,
    atlasName: 'f.png',
    fontDefDictionary: { 65: glyph, 40000: glyph },
    kerningDict: { [(40000 << 16) | 65]: -2 },
  };
  expect(parseBitmapFont(fontFileOf('f', fntConfig))).toMatchObject({
    face: 'f',
    lineHeight: 11,
    chars: [{ id: 65, xAdvance: 7 }, { id: 40000 }],
    kernings: [{ first: 40000, second: 65, amount: -2 }],
  });
});

test('outside their engines, the 2.4 and Laya entries import, and say where they run', async () => {
  const [cocos2, laya] = [await import('keel-ecs/cocos2'), await import('keel-ecs/laya')];
  expect(() => new cocos2.ECSManager()).toThrow("In Creator 3, use 'keel-ecs/cocos'");
  expect(() => new laya.ECSManager()).toThrow('needs the global Laya');
});
