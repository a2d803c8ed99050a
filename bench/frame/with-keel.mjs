/** Each frame's work in Keel's everyday API. */
import { CameraKey, Component, easeInQuad, EntitySystem, LayersKey, Matcher, packed } from 'keel-ecs';
import { PackedSprites, ParticleEmitterComponent, ProcessComponent, SpriteComponent, System } from 'keel-ecs';
import { TextComponent, Transform, Tween } from 'keel-ecs';
import { stage } from './stage.mjs';
import { HEIGHT, RADIUS, scatter, SIZE, TILE, TILES, viewAt, WIDTH } from './world.mjs';

class Velocity extends Component {
  constructor(x, y) {
    super();
    this.x = x;
    this.y = y;
  }
}

class Movement extends EntitySystem {
  constructor() {
    super(Matcher.all(Transform, Velocity));
  }

  processEntity(entity, dt) {
    const { position } = entity.getComponent(Transform);
    const velocity = entity.getComponent(Velocity);
    position.x += velocity.x * dt;
    position.y += velocity.y * dt;
    if (position.x < 0 || position.x > WIDTH) velocity.x = -velocity.x;
    if (position.y < 0 || position.y > HEIGHT) velocity.y = -velocity.y;
  }
}

function addSystem(scene, update) {
  scene.addSystem(Object.assign(new (class extends System {})(), { update }));
}

function addSprite(scene, { x, y }, options) {
  const entity = scene.createEntity();
  entity.add(new Transform(x, y));
  entity.add(new SpriteComponent({ width: SIZE, height: SIZE, ...options }));
  return entity;
}

function moving(count, furnish) {
  const game = stage();
  game.scene.addSystem(new Movement());
  for (const body of scatter(count)) {
    const entity = addSprite(game.scene, body);
    entity.add(new Velocity(body.vx, body.vy));
    furnish?.(entity);
  }
  return game;
}

export const draw = (count) => moving(count);

export function crowd(count) {
  const game = moving(count);
  const { scene } = game;
  let found = 0;
  const look = ({ position }) => (found += scene.queryArea(position, RADIUS).length);
  addSystem(scene, () => scene.query(Transform).each(look));
  return { ...game, checksum: () => game.checksum() + found };
}

export function neighbours(count) {
  const game = moving(count);
  const crowd = game.scene.query(Transform);
  let found = 0;
  const meet = () => found++;
  const look = ({ position }) => crowd.eachNear(position, RADIUS, meet);
  addSystem(game.scene, () => crowd.each(look));
  return { ...game, checksum: () => game.checksum() + found };
}

export function still(count, movers) {
  const game = moving(movers);
  game.scene.use(LayersKey).define('ground', { order: -1, batched: true, still: true });
  for (const place of scatter(count)) addSprite(game.scene, place, { layer: 'ground' });
  return game;
}

export function ground() {
  const game = stage();
  const { scene } = game;
  scene.use(LayersKey).define('ground', { batched: true, still: true });
  for (let i = 0; i < TILES * TILES; i++) {
    const place = { x: ((i % TILES) + 0.5) * TILE, y: (Math.floor(i / TILES) + 0.5) * TILE };
    addSprite(scene, place, { layer: 'ground', width: TILE, height: TILE });
  }
  let frames = 0;
  let view;
  addSystem(scene, () => {
    view = viewAt(frames++);
    scene.use(CameraKey).position.set(view.x + WIDTH / 2, view.y + HEIGHT / 2);
  });
  return { ...game, checksum: () => game.checksum(view) };
}

class Body extends packed({ x: 'float64', y: 'float64', vx: 'float64', vy: 'float64' }) {}

function moveBodies(count, { x, y, vx, vy }, dt) {
  for (let i = 0; i < count; i++) {
    const newX = (x[i] += vx[i] * dt);
    const newY = (y[i] += vy[i] * dt);
    if (newX < 0 || newX > WIDTH) vx[i] = -vx[i];
    if (newY < 0 || newY > HEIGHT) vy[i] = -vy[i];
  }
}

export function horde(count) {
  const game = stage();
  const { scene } = game;
  for (const { x, y, vx, vy } of scatter(count)) scene.createEntity().add(new Body(x, y, vx, vy));
  scene.createEntity().add(new PackedSprites({ of: [Body], width: SIZE, height: SIZE }));
  addSystem(scene, (dt) => scene.query(Body).eachChunk((size, bodies) => moveBodies(size, bodies, dt)));
  return game;
}

export function sorted(count) {
  const game = moving(count);
  game.scene.use(LayersKey).define('default', { ySort: true });
  return game;
}

export const children = (count) =>
  moving(count, (entity) =>
    addSprite(entity.scene, { x: 0, y: -12 }, { height: 4, tint: 0xff0000 }).setParent(entity),
  );

export function tweens(count) {
  const game = stage();
  for (const body of scatter(count)) {
    const entity = addSprite(game.scene, body);
    const tween = Tween.to(entity.transform.position, 'x', body.vx + 64, 1, easeInQuad);
    entity.add(new ProcessComponent()).run(Tween.yoyo(tween, Infinity));
  }
  return game;
}

/** Each rises and fades for a second, and then makes way for a new entity with another number. */
export function numbers(count) {
  const game = stage();
  const { scene } = game;
  const places = scatter(count);
  const add = (i, alpha) => {
    const entity = scene.createEntity();
    entity.add(new Transform(places[i % count])).alpha = alpha;
    entity.add(new TextComponent({ text: String(100 + ((i * 37) % 900)), bitmap: true }));
  };
  places.forEach((_, i) => add(i, (i + 1) / count));
  let made = count;
  addSystem(scene, (dt) =>
    scene.query(Transform).each((transform, entity) => {
      transform.position.y -= 32 * dt;
      if ((transform.alpha -= dt) > 0) return;
      entity.destroy();
      add(made++, 1);
    }),
  );
  return game;
}

/** They change in colour, alpha, scale and rotation, and each lives for a second. */
export function particles(count) {
  const game = stage();
  const entity = game.scene.createEntity();
  entity.add(new Transform(WIDTH / 2, HEIGHT / 2));
  const emitter = new ParticleEmitterComponent({
    maxParticles: count,
    rate: count,
    lifetime: 1,
    speed: [100, 200],
    angle: [0, 2 * Math.PI],
    gravity: { x: 0, y: 100 },
    scale: { start: 1, end: 0.5 },
    alpha: { start: 1, end: 0 },
    rotationSpeed: [1, 4],
    color: { start: 0xffff00, end: 0xff0000 },
  });
  entity.add(emitter).emit();
  return game;
}
