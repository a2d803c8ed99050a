/** Just enough of LayaAir 3.2 to check the adapter's arithmetic on a machine with no engine. It proves nothing about LayaAir. */
const EventEmitter = require('node:events');

class Sprite {
  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
  alpha = 1;
  visible = true;
  displayedInStage = true;
  children = [];
  graphics = {
    cmds: [],
    clear() {
      this.cmds = [];
    },
    addCmd(command) {
      return this.cmds[this.cmds.push(command) - 1];
    },
    drawTexture(_texture, ...box) {
      return this.addCmd({ box: box.slice(0, 4) });
    },
  };
  get numChildren() {
    return this.children.length;
  }
  pos = (x, y) => Object.assign(this, { x, y });
  scale = (scaleX, scaleY) => Object.assign(this, { scaleX, scaleY });
  localToGlobal = (point) => point;
  repaint = () => undefined;
  addChild = (child) => this.children.push(Object.assign(child, { parent: this }));
  addChildAt = this.addChild;
  addComponent = (type) => new type();
  getChildIndex = (child) => this.children.indexOf(child);
  setChildIndex = (child, index) =>
    this.children.splice(index, 0, ...this.children.splice(this.getChildIndex(child), 1));
  destroy = () =>
    (this.destroyed = this.parent.children.splice(this.parent.getChildIndex(this), 1).length > 0);
}

const events = new EventEmitter();
const empty = () => class {};

globalThis.Laya = module.exports = {
  ...{ Sprite, events, Point: empty(), Script: empty(), Scene: class extends Sprite {} },
  ...{ Browser: {}, Loader: {}, TextureFormat: {}, WrapMode: {}, timer: { delta: 16 } },
  LayaEnv: { version: '3.2.0' },
  InputManager: { touches: [] },
  SubmitBase: {},
  systemTimer: { frameLoop: () => undefined, clear: () => undefined },
  Texture: class {
    destroy = () => undefined;
  },
  Texture2D: class {
    setPixelsData = () => undefined;
    destroy = () => undefined;
  },
  Event: Object.fromEntries(
    'MOUSE_DOWN MOUSE_MOVE MOUSE_DRAG MOUSE_UP KEY_DOWN KEY_UP BLUR VISIBILITY_CHANGE'
      .split(' ')
      .map((name) => [name, name]),
  ),
  loader: { load: async () => null },
  stage: Object.assign(new Sprite(), {
    ...{ width: 480, height: 320, isVisibility: true },
    on: (type, _caller, listener) => events.on(type, listener),
    off: (type, _caller, listener) => events.off(type, listener),
  }),
};
