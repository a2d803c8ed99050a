// Only compiled, never run. A line under @ts-expect-error must be refused.
import * as keel from 'keel-ecs';
import { defineMessage, defineRequest, shape } from 'keel-ecs/network';
import { getSchemaDefaultValue, type InferSchema, Schema } from 'keel-ecs/blueprint';
import { sync } from 'keel-ecs/network';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...proof: Equal<Actual, Expected> extends true ? [] : [never]): void;
};
declare const scene: keel.Scene;
declare const entity: keel.Entity;

class Position extends keel.Component {
  constructor(
    public x: number,
    public y = 0,
  ) {
    super();
  }
}
class Frozen extends keel.Component {
  ice = 1;
}

typeOf(entity.getComponent(Position)).is<Position | null>();
typeOf(entity.get(Position)).is<Position>();
typeOf(entity.addComponents([new Position(1), new Frozen()])).is<[Position, Frozen]>();
// @ts-expect-error the check itself can fail
typeOf(entity.get(Position)).is<Frozen>();
// @ts-expect-error x is required
entity.createComponent(Position);
// @ts-expect-error a class is not an instance
entity.add(Position);
// @ts-expect-error not a component
keel.Matcher.all(Date);
// @ts-expect-error an id is not a handle
scene.findEntityByHandle(entity.id);

scene
  .query(Position, Frozen)
  .each((position, frozen, owner) =>
    typeOf([position, frozen, owner] as const).is<readonly [Position, Frozen, keel.Entity]>(),
  );
// @ts-expect-error the order is that of the query
scene.query(Position, Frozen).each((frozen: Frozen) => frozen);

const Opens = keel.defineTrait<{ open(force: number): boolean }>('Opens');
const Loose = keel.defineTrait('Loose');

@keel.trait(Opens)
@keel.trait(Loose)
class Door extends keel.Entity<{ locked: boolean }> {
  setup(_params: { locked: boolean }) {}
  open = (force: number) => force > 1;
}
// @ts-expect-error it lacks open
@keel.trait(Opens)
class Wall extends keel.Entity {}

typeOf(scene.spawn(Door, { locked: true })).is<Door>();
typeOf(scene.findByType(Door)).is<Door | null>();
scene.spawn(Wall);
// @ts-expect-error the params are required
scene.spawn(Door);
// @ts-expect-error and typed
scene.spawn(Door, { locked: 1 });
if (entity.hasTrait(Opens)) typeOf(entity.open(2)).is<boolean>();
if (entity.hasTrait(Loose)) entity.anything();
// @ts-expect-error not narrowed
entity.open(2);
const Coin = keel.defineBlueprint('Coin', (_entity, _value: number) => undefined);
// @ts-expect-error a blueprint's params are typed
scene.spawnBlueprint(Coin, 'five');

const Volume = keel.ServiceKey<number>('Volume');
typeOf(scene.use(Volume)).is<number>();
typeOf(scene.services.tryResolve(keel.SceneManager)).is<keel.SceneManager | null>();
typeOf(scene.services.resolve<string>(Symbol())).is<string>();
// @ts-expect-error the value must fit the key
scene.services.register(Volume, 'loud');
// @ts-expect-error a string is not a key
scene.services.resolve('Volume');

scene.eventSystem.on('component:added', (event) => typeOf(event.componentType).is<string>());
scene.eventSystem.on<{ score: number }>('won', ({ score }) => typeOf(score).is<number>());
// @ts-expect-error only numeric fields tween
keel.Tween.to({ name: '', x: 0 }, 'name', 1, 1);
// @ts-expect-error lifetime is required
new keel.ParticleEmitterComponent({ rate: 5 });
new keel.ParticleEmitterComponent({
  ...keel.ParticlePresets.fire(),
  lifetime: [1, 2],
  scale: { start: [1, 2], end: 0 },
});
// @ts-expect-error time is read-only
keel.Time.deltaTime = 1;
// @ts-expect-error internals are not on the public types
void entity.$store;

// Programs that move over declare members like these, which must clash with nothing.
export class Overlay extends keel.System {
  readonly phase = keel.Phase.Render;
  readonly priority = 9999;
  private logger!: keel.Logger;
  onRegister(context: keel.EngineContext) {
    this.logger = context.resolve(keel.LoggerKey);
  }
}
export class Open extends keel.Scene {
  preload = [keel.texture('a.png'), keel.bitmapFont('a.fnt')];
  initialize() {}
}
export const plugin: keel.IPlugin = {
  name: 'p',
  install: (core: keel.Core, services: keel.ServiceContainer) => void [core, services],
};
typeOf(globalThis.__keel__.inspector.getEntities()).is<keel.EntitySnapshot[]>();

const BagKey = keel.ServiceKey<{ items: string[]; size(): number }>('Bag');
scene.services.register(BagKey, {
  items: [],
  size() {
    return this.items.length;
  },
});

@sync()
class Body extends keel.packed({ mass: 'float32', bounces: 'uint8' }) {
  @sync() label = '';
}
typeOf(entity.add(new Body(1, 2)).mass).is<number>();
scene.query(Body, Frozen).eachChunk((count, body, frozen, entities) => {
  typeOf(count).is<number>();
  typeOf(body).is<{ readonly mass: Float32Array; readonly bounces: Uint8Array }>();
  typeOf(frozen).is<readonly Frozen[]>();
  typeOf(entities).is<readonly keel.Entity[]>();
});
// @ts-expect-error There is no such kind.
keel.packed({ mass: 'float16' });

const plan = Schema.object({
  mood: Schema.enum({ options: ['idle', 'run'], defaultValue: 'idle' }),
  stops: Schema.array({ items: Schema.object({ wait: Schema.float() }) }),
  target: Schema.ref({ refType: 'entity' }),
  skin: Schema.ref({ refType: 'asset' }),
});
const planned: InferSchema<typeof plan> = getSchemaDefaultValue(plan);
typeOf(planned).is<{
  mood: 'idle' | 'run';
  stops: { wait: number }[];
  target: keel.Entity | null;
  skin: string | null;
}>();
// @ts-expect-error The default is not among the options.
Schema.enum({ options: ['idle'], defaultValue: 'fly' });

// What a scene preloads is still an asset's handle.
export const preloaded: readonly keel.AssetHandle[] | undefined = scene.preload;

declare const connection: import('keel-ecs/network').NetworkService;
declare const room: import('keel-ecs/server').Room;
const Buy = defineRequest('buy', {
  payload: shape.object({ item: shape.oneOf('bow', 'axe'), note: shape.optional(shape.string()) }),
  reply: shape.object({ paid: shape.integer() }),
});
const Pick = defineMessage('pick', shape.oneOf('a', 'b'));
void connection.request(Buy, { item: 'bow' }).then(({ paid }) => paid.toFixed());
room.on(Buy, async ({ item }) => ({ paid: item.length }));
room.broadcast(defineMessage('bare'));
// @ts-expect-error a payload does not widen its type
connection.send(Pick, 'typo');
// @ts-expect-error nor does that of a request
void connection.request(Buy, { item: 'sword' });
// @ts-expect-error nor a reply
room.on(Buy, () => ({}));
// @ts-expect-error a payload is needed
room.broadcast(Pick);

declare module 'keel-ecs' {
  interface GameSceneEvents {
    scored: { points: number };
    defeat: undefined;
  }
  interface GameEngineEvents {
    language: 'en' | 'zh';
  }
}
declare const anyName: string;
const events = scene.eventSystem;
events.on('scored', (data) => typeOf(data).is<{ points: number }>());
events.once('entity:created', (data) => typeOf(data).is<keel.EntityEvent>());
events.emit('scored', { points: 1 });
events.emit('defeat');
events.emit('untyped', 1);
events.emit<number>('untyped', 1);
events.emit(anyName, 1);
events.on('untyped', (data: number) => data);
events.on<number>('untyped', (data) => typeOf(data).is<number>());
events.on(anyName, (data) => typeOf(data).is<unknown>());
export const plainBus: keel.EventBus<keel.SceneEvents> = events;
// @ts-expect-error the payload is wrong
events.emit('scored', { points: 'one' });
// @ts-expect-error the payload is missing
events.emitSync('scored');
// @ts-expect-error it has no payload
events.emit('defeat', 1);
// @ts-expect-error the handler wants another payload
events.on('scored', (data: string) => data);
// @ts-expect-error so does this one
events.once('scored', (data: { points: number; bonus: number }) => data);
scene.engine.events.emit('language', 'zh');
// @ts-expect-error not one of the languages
scene.engine.events.emit('language', 'fr');
// @ts-expect-error nor through the key
scene.use(keel.EventBusKey).emit('language', 'fr');

typeOf(keel.Process.delay(1).unscaled().toPromise()).is<Promise<boolean>>();
keel.Tween.vector(entity.transform, 'scale', { x: 2, y: 2 }, 1);
// @ts-expect-error a number is no vector
keel.Tween.vector(entity.transform, 'rotation', { x: 2, y: 2 }, 1);
// @ts-expect-error a vector is no colour
keel.Tween.color(entity.transform, 'position', 0xff0000, 1);
