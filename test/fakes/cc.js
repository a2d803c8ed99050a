/** Just enough of Creator 3 to check the adapter's arithmetic on a machine with no engine. It proves nothing about Creator. */
class Vec3 {
  set(x, y, z = 0) {
    return Object.assign(this, { x, y, z });
  }
}

class Node {
  active = true;
  isValid = true;
  angle = 0;
  layer = 1;
  above = null;
  children = [];
  components = [];
  position = new Vec3().set(0, 0);
  scale = new Vec3().set(1, 1);
  worldPosition = new Vec3().set(0, 0);
  constructor(name) {
    this.name = name;
  }
  get parent() {
    return this.above;
  }
  set parent(parent) {
    (this.above = parent).children.push(this);
  }
  setPosition = (x, y) => this.position.set(x, y);
  setScale = (x, y) => this.scale.set(x, y);
  setWorldPosition = (x, y) => this.worldPosition.set(x, y);
  getWorldPosition = (out) => Object.assign(out, this.worldPosition);
  getWorldScale = (out) => out.set(1, 1, 1);
  getWorldRotation = (out) => Object.assign(out, { x: 0, y: 0, z: 0, w: 1 });
  addChild = (child) => (child.parent = this);
  getSiblingIndex = () => this.parent.children.indexOf(this);
  getComponent = (type) => this.components.find((each) => each instanceof type) ?? null;
  destroy = () => (this.removeFromParent(), (this.isValid = false));
  walk = (visit) => (visit(this), this.children.forEach((child) => child.walk(visit)));
  removeFromParent = () => (this.parent.children = this.parent.children.filter((each) => each !== this));
  setSiblingIndex(index) {
    this.removeFromParent();
    this.parent.children.splice(index < 0 ? Infinity : index, 0, this);
  }
  addComponent(type) {
    return this.components[
      this.components.push(Object.assign(new type(), { node: this, isValid: true, enabled: true })) - 1
    ];
  }
}

class Color {
  set(r, g, b, a) {
    return Object.assign(this, { r, g, b, a });
  }
}

class Sprite {
  static SizeMode = { CUSTOM: 0 };
  set color({ r, g, b, a }) {
    this.rgba = [r, g, b, a];
  }
}

class UITransform {
  setContentSize = (...size) => (this.size = size);
  setAnchorPoint = (...anchor) => (this.anchor = anchor);
}

class Texture2D {
  static PixelFormat = {};
  static WrapMode = {};
  isValid = true;
  setWrapMode = () => undefined;
  destroy = () => undefined;
}

const emitter = () => new (require('node:events'))();
const empty = () => class {};
const RenderRoot2D = empty();

module.exports = {
  ...{ Color, Node, RenderRoot2D, Sprite, Texture2D, UITransform, Vec3 },
  ...{
    Component: empty(),
    ImageAsset: empty(),
    Rect: empty(),
    Quat: empty(),
    UIOpacity: empty(),
    UIRenderer: empty(),
    Canvas: class extends RenderRoot2D {},
  },
  SpriteFrame: class {
    reset = () => undefined;
  },
  VERSION: '3.8.0',
  Camera: { ProjectionType: { ORTHO: 0 } },
  Game: { EVENT_HIDE: 'hide', EVENT_SHOW: 'show' },
  Input: {
    EventType: Object.fromEntries(
      'TOUCH_START TOUCH_MOVE TOUCH_END TOUCH_CANCEL MOUSE_MOVE KEY_DOWN KEY_PRESSING KEY_UP'
        .split(' ')
        .map((name) => [name, name]),
    ),
  },
  KeyCode: { SHIFT_RIGHT: 200016 },
  Layers: { Enum: { DEFAULT: 1, UI_2D: 2 } },
  Director: { EVENT_BEFORE_DRAW: 'draw' },
  director: emitter(),
  game: emitter(),
  input: emitter(),
  isValid: (object) => object?.isValid === true,
  sys: { isNative: false },
};
