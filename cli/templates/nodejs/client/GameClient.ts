/// <reference lib="dom" />
// This runs in the browser. The page server beside it bundles it.
import {
  CameraKey,
  type Component,
  type Engine,
  type Entity,
  InputManagerKey,
  Scene,
  SpriteComponent,
  System,
  TextComponent,
  Textures,
  Transform,
} from 'keel-ecs';
import { runInCanvas } from 'keel-ecs/canvas';
import { NetworkPlugin, NetworkServiceToken } from 'keel-ecs/network';

/** The page server fills it in. */
declare const KEEL_SERVER_URL: string;

const TITLE = 'My game';
/** The same as in the server's MovementSystem. */
const FIELD = { width: 960, height: 640 };
const VIEW = { width: 1040, height: 760 };

function put(scene: Scene, name: string, x: number, y: number, look: Component): Entity {
  const entity = scene.createEntity(name);
  entity.addComponents([new Transform(x, y), look]);
  return entity;
}

const disc = (size: number, tint: number): SpriteComponent =>
  new SpriteComponent({ texture: Textures.circle, width: size, height: size, tint });

class SteeringSystem extends System {
  override update(): void {
    const input = this.use(InputManagerKey);
    const moveDir = { x: input.getAxis('ArrowLeft', 'ArrowRight'), y: input.getAxis('ArrowUp', 'ArrowDown') };
    this.use(NetworkServiceToken).sendInput({ moveDir });
  }
}

class ClientScene extends Scene {
  readonly status = new TextComponent({
    anchor: { x: 0.5, y: 0.5 },
    style: { fontSize: 18, fill: 0x9aa6dc },
  });

  protected override initialize(): void {
    const [x, y] = [FIELD.width / 2, FIELD.height / 2];
    this.use(CameraKey).position.set(x, y);
    this.addSystem(new SteeringSystem());
    put(this, 'Field', x, y, new SpriteComponent({ ...FIELD, tint: 0x1b2344, zIndex: -1 }));
    put(
      this,
      'Title',
      x,
      -30,
      new TextComponent({ text: TITLE, anchor: { x: 0.5, y: 0.5 }, style: { fontSize: 28 } }),
    );
    put(this, 'Status', x, FIELD.height + 30, this.status);
  }
}

function createScene(engine: Engine): Scene {
  const scene = new ClientScene();
  const network = new NetworkPlugin();
  const service = network.networkService;
  engine.use(network);
  network.registerPrefab('ball', (into) => put(into, 'Ball', 0, 0, disc(28, 0xffd23f)));
  network.registerPrefab('player', (into, { ownerId }) =>
    put(into, 'Player', 0, 0, disc(40, ownerId === service.clientId ? 0x4cc9f0 : 0xf72585)),
  );

  // In development the server restarts on each edit, so the page keeps trying.
  async function join(): Promise<void> {
    scene.status.setText(`Waiting for the server at ${KEEL_SERVER_URL}`);
    while (!(await network.connect(KEEL_SERVER_URL, 'Player')))
      await new Promise((resolve) => setTimeout(resolve, 1000));
  }
  service.setCallbacks({
    onConnected: () => scene.status.setText('You are blue. Steer with the arrow keys.'),
    onDisconnected: () => void join(),
  });
  void join();
  return scene;
}

document.title = TITLE;
runInCanvas(Object.assign(document.querySelector('canvas')!, VIEW), { design: VIEW, createScene });
