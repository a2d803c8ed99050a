// A game whose future depends on all that an exact save has to keep.
import * as keel from 'keel-ecs';
import { BlueprintRunner, BlueprintSystem, loadBlueprint } from 'keel-ecs/blueprint';
import { Collider, CollisionKey } from 'keel-ecs/collision';
import { createTestEngine, MockHost } from 'keel-ecs/testing';
import { graph } from '../../test/support/graphs';

const { Component, ECSComponent, ECSSystem, Serializable, Serialize, SpriteComponent, Time, Transform } =
  keel;

@ECSComponent('Walker')
@Serializable({ version: 1 })
export class Walker extends Component {
  @Serialize() speed = new keel.Vec2();
  @Serialize() friend = null;
  @Serialize() team = null;
  update(dt) {
    this.team.luck = (this.team.luck * 3 + this.entity.id + this.entity.scene.random.next()) % 97;
    this.entity.transform.translate(this.speed.x * dt, this.speed.y * dt);
  }
}

@ECSComponent('Heat')
@Serializable({ version: 1 })
class Heat extends keel.packed({ value: 'float32' }) {}

@ECSComponent('Mark')
@Serializable({ version: 1 })
class Mark extends Component {}

@Serializable({ version: 1, typeId: 'Ledger' })
export class Ledger {
  /** Everything that has happened, stirred in its order. */
  @Serialize() sum = 0;
  note(number) {
    this.sum = (this.sum * 31 + number) % 1000003;
  }
}

const counter = loadBlueprint(
  graph(
    {
      begin: 'EventBeginPlay',
      wait: ['Delay', { duration: 0.13 }],
      get: ['GetVariable', { variableName: 'count' }],
      add: ['Add', { b: 1 }],
      set: ['SetVariable', { variableName: 'count' }],
    },
    'begin wait, wait set, set wait, get.value add.a, add.result set.value',
    { 'count:float': 0 },
  ),
);

@ECSSystem('Breeder')
class Breeder extends keel.System {
  @Serialize() born = 0;
  @Serialize() teams = [{ luck: 1 }, { luck: 2 }];
  @Serialize() dice = new keel.Random(5);

  fixedUpdate() {
    const { scene } = this;
    const { random } = scene;
    const all = this.query(Walker).entities;
    const some = all.length > 0 ? random.pick(all) : null;
    const roll = random.next();
    if (roll < 0.4 || !some) this.breed(some);
    else if (roll < 0.6) some.destroy();
    else if (roll < 0.66) void (some.has(Mark) ? some.remove(Mark) : some.add(new Mark()));
    else if (roll < 0.7) some.enabled = false;
    else if (roll < 0.76) random.pick(scene.entities).enabled = true;
    else if (roll < 0.8) some.add(some.remove(SpriteComponent) && new SpriteComponent({ texture: 'b.png' }));
    else if (roll < 0.83) scene.use(keel.CameraKey).follow(some, { lag: 0.2 });
    else if (roll < 0.85 && Time.frameCount > 60) some.updateOrder = random.int(-2, 2);
    else if (roll < 0.87) Time.timeScale = random.range(0.7, 1.4);
  }

  breed(friend) {
    const { random } = this.scene;
    const entity = this.scene.createEntity('Walker');
    const walker = Object.assign(new Walker(), { friend, team: this.teams[this.born++ % 2] });
    walker.speed.set(this.dice.range(-90, 90), this.dice.range(-90, 90));
    entity.addComponents([
      new Transform(random.range(0, 90), random.range(0, 90)),
      walker,
      new Heat(random.next()),
      new SpriteComponent({ texture: 'a.png', tint: entity.id }),
      new Collider({ radius: 12, fast: random.next() < 0.3 }),
    ]);
    const kind = random.int(0, 4);
    if (kind === 0) entity.add(new BlueprintRunner(counter));
    if (kind === 1) entity.add(new keel.ParticleEmitterComponent(keel.ParticlePresets.fire())).emit();
    if (kind === 2)
      entity.add(
        new keel.SpriteAnimator({ go: { frames: [0, 1, 2], sheet: { columns: 3, rows: 1 } } }, 'go'),
      );
  }
}

@ECSSystem('Reader')
class Reader extends keel.EntitySystem {
  constructor() {
    super(keel.Matcher.all(Walker));
  }

  onAdded(entity) {
    entity.get(Walker).speed.x += this.scene.random.next();
  }

  process(entities) {
    const ledger = this.scene.services.resolve(Ledger);
    const note = (entity) => ledger.note(entity.id);
    entities.forEach(note);
    this.query(Heat).eachChunk((count, { value }, members) => {
      for (let i = 0; i < count; i++) ledger.note(members[i].id + (value[i] *= 0.99));
    });
    this.query(BlueprintRunner).each((runner) => ledger.note(runner.vm.getInstanceVariables().get('count')));
    // A list that is first made well into the run.
    if (Time.frameCount > 40) this.query(Mark).entities.forEach(note);
    this.scene.queryArea({ x: 45, y: 45 }, 30).forEach(note);
    ledger.note(this.scene.use(keel.CameraKey).position.x + Time.totalTime);
  }
}

export class Busy extends keel.Scene {
  initialize() {
    const ledger = new Ledger();
    this.services.registerInstance(Ledger, ledger);
    for (const system of [new Breeder(), new Reader(), new BlueprintSystem()]) this.addSystem(system);
    const collision = this.use(CollisionKey);
    collision.onEnter('default', 'default', (a, b) => ledger.note(a.id - b.id));
    collision.onExit('default', 'default', (a, b) => ledger.note(a.id * b.id));
  }
}

export function startBusy(seed) {
  const engine = createTestEngine({ seed });
  const host = new MockHost();
  keel.attachHost(engine, host);
  return { engine, host, scene: engine.setScene(new Busy()) };
}

/** The dt of a frame, which is uneven. */
export const dtOf = (frame) => 0.008 + ((frame * 7) % 5) * 0.005;
