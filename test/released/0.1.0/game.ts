// A seeded game on a host of its own. It prints its state, and what the host shows, at a few frames.
import { attachHost, CameraKey, Component, easeOutQuad, ECSComponent, Engine, EntitySystem } from 'keel-ecs';
import { InputManagerKey, Matcher, packed, ParticleEmitterComponent, Phase, Process } from 'keel-ecs';
import {
  ProcessComponent,
  Scene,
  SpriteComponent,
  System,
  TextComponent,
  Time,
  Transform,
  Tween,
} from 'keel-ecs';
import type {
  Entity,
  Host,
  HostLayer,
  HostNodeView,
  HostTexture,
  HostView,
  InputSink,
  LabelState,
} from 'keel-ecs';
import type { Pixels, Pose, QuadsState, Size, SpriteState, TextContext, WritableTexture } from 'keel-ecs';

const round = (...numbers: number[]) => numbers.map((each) => +each.toFixed(3)).join(' ');
const pose = ({ x, y, rotation, scaleX, scaleY }: Pose) => round(x, y, rotation, scaleX, scaleY);
const keys = new Map<object, string>();

class View<State> implements HostView<State> {
  shown = '';
  constructor(private describe: (state: State) => string) {}
  update(state: State) {
    this.shown = this.describe(state);
  }
  hide() {
    this.shown = '';
  }
  destroy() {
    this.shown = '';
  }
}

class Layer implements HostLayer {
  place = round(0, 0, 0, 1, 1);
  views: (HostView<never> & { shown: string })[] = [];
  private add<State>(describe: (state: State) => string) {
    const view = new View(describe);
    this.views.push(view);
    return view;
  }
  setPose(to: Pose) {
    this.place = pose(to);
  }
  createSprite() {
    return this.add((s: SpriteState) => {
      const size = round(s.width, s.height, s.anchorX, s.anchorY);
      return `sprite ${keys.get(s.region.texture.image)} ${pose(s)} | ${size} | ${s.tint.toString(16)} ${round(s.alpha)} ${s.blend}`;
    });
  }
  createLabel() {
    return this.add(
      (s: LabelState) => `label "${s.text}" ${pose(s)} | ${s.font.size} ${s.color.toString(16)}`,
    );
  }
  createQuads() {
    return this.add((s: QuadsState) => {
      const corners = Array.from({ length: s.count }, (_, i) =>
        round(s.vertices[i * 36], s.vertices[i * 36 + 1]),
      );
      return `quads ${keys.get(s.texture.image)} ${s.blend} | ${corners.join(', ')}`;
    });
  }
  createNode(): HostNodeView {
    throw new Error('This host has no prefabs.');
  }
  move(view: HostView<never>, before: HostView<never> | null) {
    const [moved] = this.views.splice(
      this.views.findIndex((each) => each === view),
      1,
    );
    this.views.splice(before ? this.views.findIndex((each) => each === before) : this.views.length, 0, moved);
  }
  destroy() {
    this.views = [];
  }
}

function picture(key: string, { width, height }: Size): WritableTexture {
  const image = { width, height };
  keys.set(image, key);
  const trim = { rotated: false, offsetX: 0, offsetY: 0, sourceWidth: width, sourceHeight: height };
  return { image, frame: { x: 0, y: 0, width, height, ...trim }, release() {}, write() {} };
}

class PaperHost implements Host {
  readonly name = 'paper';
  readonly maxQuads = 100;
  sink: InputSink | null = null;
  layers: Layer[] = [];
  measure() {
    return { width: 800, height: 600 };
  }
  createLayer() {
    const layer = new Layer();
    this.layers.push(layer);
    return layer;
  }
  orderLayers(layers: readonly HostLayer[]) {
    this.layers = layers.slice() as Layer[];
  }
  bindNode(): HostNodeView {
    throw new Error('This host has no nodes.');
  }
  async loadTexture(key: string): Promise<HostTexture> {
    return picture(key, { width: 16, height: 8 });
  }
  wrapTexture(): HostTexture {
    throw new Error('This host has no frames.');
  }
  createTexture(pixels: Pixels) {
    return picture('pixels', pixels);
  }
  async loadFile(key: string): Promise<string> {
    throw new Error(`There is no ${key}.`);
  }
  async loadFont(key: string) {
    return key;
  }
  async loadPrefab() {
    return { prefab: {}, release() {} };
  }
  createTextContext(): TextContext {
    return {
      ...{ font: '', fillStyle: '', strokeStyle: '', lineWidth: 0, lineJoin: '', textBaseline: '' },
      ...{ shadowBlur: 0, shadowColor: '', fillText() {}, strokeText() {}, clearRect() {} },
      measureText: (text) => ({ width: text.length * 10 }),
      getImageData: (_x, _y, width, height) => ({ width, height, data: new Uint8Array(width * height * 4) }),
    };
  }
  listen(sink: InputSink) {
    this.sink = sink;
    return () => void (this.sink = null);
  }
  destroy() {
    console.log('The host is destroyed.');
  }
}

@ECSComponent('Drift')
class Drift extends packed({ vx: 'float64', vy: 'float32' }) {}

@ECSComponent('Score')
class Score extends Component {
  points = 0;
  seconds = 0;
  update(dt: number) {
    this.seconds += dt;
  }
}

class Drifting extends System {
  readonly phase: Phase = Phase.FixedUpdate;
  fixedUpdate(dt: number) {
    this.query(Transform, Drift).each((at, drift) => at.translate(drift.vx * dt, drift.vy * dt));
  }
}

class Sailing extends EntitySystem {
  constructor() {
    super(Matcher.all(Transform, Score));
  }
  protected processEntity(ship: Entity, dt: number) {
    const input = this.use(InputManagerKey);
    ship.transform.x += input.getAxis('left', 'right') * 60 * dt;
    if (input.pointer.justPressed) ship.transform.y = input.pointer.world.y;
    const coin = this.scene.findInArea(ship.transform.position, 45, (each) => each.hasTag('coin'));
    if (coin === null) return;
    console.log(`${coin.name} is taken in frame ${Time.frameCount}`);
    coin.destroy();
    this.scene
      .findEntity('Label')!
      .get(TextComponent)
      .setText(`Coins: ${++ship.get(Score).points}`);
    ship.get(ParticleEmitterComponent).burst(2);
  }
}

class Sea extends Scene {
  private coins = 0;
  protected initialize() {
    this.addSystem(new Drifting());
    this.addSystem(new Sailing());
  }
  protected onStart() {
    this.use(InputManagerKey).mapActions({ left: ['KeyA'], right: ['KeyD'] });
    const ship = this.createEntity('Ship');
    const [, sprite] = ship.addComponents([
      new Transform(100, 150),
      new SpriteComponent({ texture: 'ship', zIndex: 2 }),
    ]);
    ship.add(new Score());
    ship.add(
      new ParticleEmitterComponent({
        texture: 'spark',
        autoStart: true,
        rate: 2,
        lifetime: [1, 2],
        speed: [10, 30],
        angle: [0, 6],
        zIndex: 3,
      }),
    );
    const fade = Tween.to(sprite, 'alpha', 0.5, 2, easeOutQuad);
    ship.add(new ProcessComponent()).run(Process.sequence(Process.delay(0.25), fade));
    const flag = this.createEntity('Flag').setParent(ship);
    flag.add(new Transform({ position: { x: 4, y: -10 }, rotation: 0.5, scale: 2 }));
    flag.add(new SpriteComponent({ texture: 'flag', tint: 0xff0000, zIndex: 1, anchor: { x: 0, y: 1 } }));
    const label = new TextComponent({ text: 'Coins: 0', zIndex: 4, style: { fontSize: 20, fill: 0xffee00 } });
    this.createEntity('Label').addComponents([new Transform(150, 40), label]);
    this.use(CameraKey).follow(ship, { lag: 0.5 });
    this.engine.schedule(0.3, true, null, () => {
      const { random } = this;
      const coin = this.createEntity(`Coin ${++this.coins}`);
      coin.tags.add('coin');
      coin.add(new Transform(random.range(100, 260), random.int(100, 220)));
      coin.add(new Drift(random.range(-20, 20), random.pick([-10, 10])));
      coin.add(new SpriteComponent({ texture: 'coin', blend: random.chance(0.5) ? 'add' : 'normal' }));
    });
  }
}

async function main() {
  const engine = new Engine({ seed: 7, design: { width: 400, height: 300 } });
  engine.errors.rethrow = true;
  const host = new PaperHost();
  const link = attachHost(engine, host);
  const scene = engine.setScene(new Sea());
  for (let frame = 1; frame <= 180; frame++) {
    if (frame === 10 || frame === 150) host.sink!.key('KeyD', frame === 10);
    if (frame === 100 || frame === 105) host.sink!.pointer(0, frame === 100 ? 'down' : 'up', 400, 380);
    engine.update(frame % 3 === 0 ? 0.03 : 0.016);
    await new Promise((resolve) => setTimeout(resolve));
    if (frame % 60 !== 0) continue;
    const { points, seconds } = scene.findEntity('Ship')!.get(Score);
    console.log(`Frame ${frame}: ${points} points in ${seconds} seconds`);
    for (const { name, transform } of scene.entities)
      console.log(`  ${name} at ${transform.x} ${transform.y}`);
    for (const { place, views } of host.layers) {
      const shown = views.map((view) => view.shown).filter(Boolean);
      if (shown.length > 0) console.log([`  layer ${place}`, ...shown].join('\n    '));
    }
  }
  link.detach();
  engine.destroy();
}
main();
