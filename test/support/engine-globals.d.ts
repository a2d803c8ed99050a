// What examples use of the typings that a LayaAir or Creator 2.4 project brings along.
declare namespace Laya {
  class Sprite {
    x: number;
  }
  class Texture {
    width: number;
  }
  class Script {
    owner: Sprite;
  }
  function regClass(): ClassDecorator;
  function property(type: unknown): PropertyDecorator;
}

declare namespace cc {
  class Node {
    x: number;
  }
  class Component {
    node: Node;
  }
  const _decorator: { ccclass: ClassDecorator };
}
