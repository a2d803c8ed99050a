import { attachHost, CameraKey, HostNode, Scene, SpriteComponent, Transform } from 'keel-ecs';
import { createTestEngine, MockHost } from 'keel-ecs/testing';
import { removeFrom } from '../base/collections';
import { composePoses, PlainPose, takePose } from '../space/pose';
import { PointerRelay } from './pointer-relay';
import { Surface } from './surface';
import { UserNode } from './user-node';

function attach(node, parent, end) {
  if (node.parent) removeFrom(node.parent.children, node);
  parent?.children[end === 'first' ? 'unshift' : 'push'](node);
  node.parent = parent;
}

function make(name, parent = null, fields = {}) {
  const node = { ...new PlainPose(), name, children: [], parent: null, alpha: 1, visible: true, ...fields };
  attach(node, parent);
  return node;
}

/** A tree of plain objects, with a camera that sees 400 × 200. */
const tree = {
  isAlive: (node) => !node.dead,
  parentOf: (node) => node.parent,
  nameOf: (node) => node.name,
  childrenOf: (node) => node.children,
  readPose: (node, out) => takePose(out, node),
  setPose: (node, pose) => takePose(node, pose),
  spaceOf(node, out) {
    for (takePose(out, new PlainPose()); node; node = node.parent) composePoses(node, out, out);
    return out;
  },
  rectOf: (node, out) => Object.assign(out, node.rect),
  alphaOf: (node) => node.alpha,
  setAlpha: (node, alpha) => (node.alpha = alpha),
  isVisible: (node) => node.visible,
  setVisible: (node, visible) => (node.visible = visible),
  clips: (node) => node.masks,
  destroy(node) {
    node.onDestroy?.();
    node.children.slice().forEach(tree.destroy);
    attach(Object.assign(node, { dead: true }), null);
  },
};

class PlainSurface extends Surface {
  seen = { x: 200, y: 100, rotation: 0, scaleX: 200, scaleY: 200 };
  eye = {
    readLens: (out) => Object.assign(out, this.seen),
    readSize: (out) => Object.assign(out, { width: 400, height: 200 }),
    take: () => ({
      writeLens: (lens) => takePose(this.seen, lens),
      readOrigin: (_design, out) => takePose(out, new PlainPose()),
      release: () => (this.released = true),
    }),
  };
  findTop = () => this.owner.parent;
  attach = attach;
  createMount = (onDestroy) => make('mount', null, { onDestroy });
  findCamera = () => this.eye;
  otherCameraOf = () => null;
  corners = [];
  safeCorners = () => this.corners.map((corner) => ({ ...corner }));
  clip = (size) => (this.clipped = size && { ...size });
  discard = tree.destroy;
}

function setUp(options) {
  const scene = make('scene');
  const slot = make('Slot', scene, { x: 50, y: 20, rect: { x: 0, y: 0, width: 100, height: 80 } });
  const owner = make('owner', scene, { x: 7, scaleX: 2 });
  const surface = new PlainSurface(tree, owner, make('root'), options);
  surface.measure();
  return { scene, slot, owner, surface, root: surface.root };
}
const worldOf = (node) => ({ ...tree.spaceOf(node, new PlainPose()) });

test.each([
  ['manager', 'owner', ['Slot', 'owner']],
  ['under', 'mount', ['mount', 'Slot', 'owner']],
  ['over', 'mount', ['Slot', 'owner', 'mount']],
  [{ in: 'Slot' }, 'mount', ['Slot', 'owner']],
])("place %j pins the root to the screen, and gives it the manager's fade once", (place, parent, order) => {
  const { scene, owner, surface, root } = setUp({ place });
  [scene.alpha, owner.alpha] = [0.5, 0.5];
  surface.beforeDraw();
  expect([root.parent.name, scene.children.map(({ name }) => name), surface.fade]).toEqual([
    parent,
    order,
    0.25,
  ]);
  expect([worldOf(root), root.alpha]).toEqual([{ ...new PlainPose() }, place === 'manager' ? 1 : 0.5]);
  surface.destroy();
  expect([scene.children.length, owner.children, scene.children[0].children]).toEqual([2, [], []]);
});

test('the root stays under a mask, and outlives the node that it is in', () => {
  const { owner, slot, surface, root } = setUp({ place: { in: 'Slot' } });
  tree.destroy(slot);
  surface.measure();
  expect([root.dead, root.parent.parent.name]).toEqual([undefined, 'scene']);
  owner.masks = true;
  surface.measure();
  expect(root.parent.parent).toBe(owner);
});

test('in a rectangle, only a press that hit the root counts, and a lost release is made up for', () => {
  const { surface, root } = setUp({ place: { in: 'Slot' }, area: 'node' });
  expect([surface.clipped, worldOf(root)]).toMatchObject([
    { width: 100, height: 80 },
    { x: 50, y: 20 },
  ]);
  const pointer = jest.fn();
  const down = new Set([2]);
  const relay = new PointerRelay({ pointer }, surface, (id) => down.has(id));
  relay.report(1, 'down', 0, 0);
  relay.report(2, 'down', -0.5, -0.25, true);
  relay.sweep();
  relay.report(2, 'move', 0, 0);
  down.clear();
  relay.sweep();
  relay.sweep();
  expect(pointer.mock.calls).toEqual([
    [2, 'down', 50, 30],
    [2, 'move', 150, 80],
    [2, 'cancel', 150, 80],
  ]);
});

test.each([
  [{ place: 'behind' }, 'one of "manager", "under", "over"'],
  [{ place: { name: 'Slot' } }, 'place: { in }'],
  [{ place: null }, 'place: { in }'],
  [{ area: 'window' }, 'area must be'],
  [{ area: 'node', driveCamera: true }, "needs area: 'screen'"],
])('%j is refused', (options, message) => expect(() => setUp(options)).toThrow(message));

describe('with an engine', () => {
  function play(options) {
    const parts = setUp(options);
    const { surface } = parts;
    const host = Object.assign(new MockHost(), {
      measure: () => surface.measure(),
      bindNode: (node) => new UserNode(node, tree, surface),
      moveCamera: options.driveCamera && surface.moveCamera.bind(surface),
    });
    const engine = createTestEngine();
    attachHost(engine, host);
    const game = engine.setScene(new Scene());
    const put = (x, component) => game.createEntity().addComponents([new Transform(x, 0), component])[0];
    return {
      ...parts,
      host,
      put,
      camera: game.use(CameraKey),
      frame: () => (engine.update(0.1), surface.beforeDraw()),
    };
  }

  test("a placed node is held against its parent's moves, but keeps the user's own scaling", () => {
    const { slot, put, frame } = play({});
    const node = make('node', slot);
    put(120, new HostNode({ node }));
    frame();
    slot.x += 30;
    frame();
    expect(worldOf(node).x).toBe(120);
    node.scaleX = 3;
    frame();
    expect(node.scaleX).toBe(3);
  });

  test.each([false, true])(
    'a node that leads keeps its place in the world (driveCamera: %s)',
    (driveCamera) => {
      const info = jest.spyOn(console, 'log').mockImplementation();
      const { slot, put, frame, camera } = play({ driveCamera });
      const transform = put(0, new HostNode({ node: make('body', slot), sync: 'from-host' }));
      frame();
      camera.zoom = 2;
      camera.position.x += 100;
      for (let i = 0; i < 3; i++) frame();
      expect([transform.x, transform.y, info.mock.calls.length]).toEqual([50, 20, driveCamera ? 0 : 1]);
      info.mockRestore();
    },
  );

  test("a driven camera takes the place of the world layers' moves", () => {
    const { put, frame, camera, surface, host, root } = play({ driveCamera: true });
    put(300, new SpriteComponent());
    frame();
    camera.zoom = 2;
    camera.position.set(300, 10);
    host.calls.length = 0;
    frame();
    expect([surface.seen, host.calls, worldOf(root)]).toEqual([
      { x: 300, y: 10, rotation: 0, scaleX: 100, scaleY: 100 },
      [],
      { ...new PlainPose() },
    ]);
    surface.destroy();
    expect(surface.released).toBe(true);
  });
});

test('a hidden game takes no press, and gives the camera back', () => {
  const { owner, surface } = setUp({ driveCamera: true });
  expect([surface.takes(false), surface.released]).toEqual([true, undefined]);
  owner.visible = false;
  surface.measure();
  expect([surface.takes(false), surface.released]).toEqual([false, true]);
});

test('the insets are those of the area that the game has, and are measured again after a while', () => {
  const clock = jest.spyOn(Date, 'now').mockReturnValue(0);
  // All of the 400 × 200 but 60 at the left, 30 at the top and 10 at the bottom.
  const corners = [
    { x: -0.7, y: 0.45 },
    { x: 1, y: -0.35 },
  ];
  const whole = Object.assign(setUp({}).surface, { corners });
  expect(whole.measureInsets()).toEqual({ top: 30, right: 0, bottom: 10, left: 60 });
  const part = Object.assign(setUp({ place: { in: 'Slot' }, area: 'node' }).surface, { corners });
  expect(part.measureInsets()).toEqual({ top: 10, right: 0, bottom: 0, left: 10 });
  whole.corners = [];
  expect(whole.measureInsets().top).toBe(30);
  clock.mockReturnValue(600);
  expect(whole.measureInsets()).toEqual({ top: 0, right: 0, bottom: 0, left: 0 });
  clock.mockRestore();
});
