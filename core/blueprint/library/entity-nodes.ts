import { show } from '../../base/check';
import type { Point } from '../../base/vec2';
import type { Entity } from '../../ecs/entity';
import { Transform } from '../../space/transform';
import type { Definition } from '../definition';
import type { ExecutionContext } from '../execution-context';
import { spawnables } from '../exposure';
import { spend } from '../flow';
import { action, borrowing, giving, pure, template } from './define';

type Maybe = Entity | null;

const NOWHERE = Object.freeze({ x: 0, y: 0 });

/** With no wire, these two have no entity: destroying the graph's own by accident would be a surprise. */
function unwiredIsNone(definition: Definition): Definition {
  const { read, prepare } = definition;
  const wired = { isWired: (): boolean => true };
  return read
    ? { ...definition, read: (wiring, output) => read({ ...wiring, ...wired }, output) }
    : { ...definition, prepare: (wiring) => prepare!({ ...wiring, ...wired }) };
}

const get = (
  type: string,
  output: string,
  read: (entity: Entity) => unknown,
  otherwise: unknown,
): Definition =>
  pure('entity', type, 'entity:entity', output, (_, entity: Maybe) => (entity && read(entity)) ?? otherwise);
const set = <T>(type: string, input: string, write: (entity: Entity, value: T) => unknown): Definition =>
  action(
    'entity',
    type,
    `entity:entity, ${input}`,
    '',
    (_, entity: Maybe, value: T) => entity && write(entity, value),
  );

const transformOf = (entity: Entity): Transform =>
  entity.getComponent(Transform) ?? entity.add(new Transform());

function findOne<T>(
  type: string,
  input: string,
  find: (context: ExecutionContext, key: T) => Maybe | undefined,
): Definition {
  return pure(
    'entity',
    type,
    input,
    'entity:entity, found:bool',
    (context, key: T) => find(context, key) ?? null,
    (context, key: T) => !!find(context, key),
  );
}

function findMany<A, B>(
  type: string,
  inputs: string,
  find: (context: ExecutionContext, a: A, b: B) => Entity[] | undefined,
): Definition {
  const all = (context: ExecutionContext, a: A, b: B): Entity[] => {
    const entities = find(context, a, b) ?? [];
    spend(entities.length >> 3);
    return entities;
  };
  return pure(
    'entity',
    type,
    inputs,
    'entities:array, count:int',
    all,
    (context, a: A, b: B) => all(context, a, b).length,
  );
}

function spawn({ scene }: ExecutionContext, name: string, { x, y }: Point): Maybe {
  const create = spawnables.get(name);
  if (create === undefined)
    throw new Error(`Nothing can be spawned as ${show(name)}. Call registerSpawnable.`);
  const entity = scene && create(scene);
  if (entity) transformOf(entity).setPosition(x, y);
  return entity;
}

/** @internal */
export function entityNodes(): Definition[] {
  return [
    pure('entity', 'ECS_GetSelf', '', 'entity:entity', (context) => context.entity),
    action(
      'entity',
      'ECS_CreateEntity',
      'name:string="NewEntity"',
      'entity:entity',
      ({ scene }, name: string) => scene && scene.createEntity(name),
    ),
    borrowing(action('entity', 'SpawnEntity', 'name:string, position:vector2', 'entity:entity', spawn)),
    unwiredIsNone(
      action('entity', 'ECS_DestroyEntity', 'entity:entity', '', (_, entity: Maybe) => entity?.destroy()),
    ),
    {
      template: template('entity', 'ECS_DestroySelf', 'exec', ''),
      prepare: () => (context) => {
        context.entity?.destroy();
        return null;
      },
    },
    unwiredIsNone(get('ECS_IsValid', 'isValid:bool', () => true, false)),
    get('ECS_GetEntityId', 'id:int', (entity) => entity.id, -1),
    get('ECS_GetEntityName', 'name:string', (entity) => entity.name, ''),
    set<string>('ECS_SetEntityName', 'name:string', (entity, name) => (entity.name = name)),
    get('ECS_GetEntityTag', 'tag:int', (entity) => entity.tag, 0),
    set<number>('ECS_SetEntityTag', 'tag:int=0', (entity, tag) => (entity.tag = tag)),
    get('ECS_IsEntityActive', 'isActive:bool', (entity) => entity.active, false),
    set<boolean>('ECS_SetEntityActive', 'active:bool=true', (entity, active) => (entity.active = active)),
    findOne<string>('ECS_FindEntityByName', 'name:string', ({ scene }, name) => scene?.findEntity(name)),
    findOne<number>('ECS_FindEntityById', 'id:int=0', ({ scene }, id) => scene?.findEntityById(id)),
    findMany<number, never>('ECS_FindEntitiesByTag', 'tag:int=0', ({ scene }, tag) =>
      scene?.findEntitiesByTag(tag),
    ),
    borrowing(
      findMany<Point, number>(
        'FindEntitiesNear',
        'position:vector2, radius:float=100',
        ({ scene }, at, radius) => scene?.queryArea(at, radius),
      ),
    ),

    giving(
      'entity',
      'GetPosition',
      'entity:entity',
      'position:vector2',
      (vector) => (context, entity: Maybe) => {
        const transform = entity?.transform;
        return transform ? vector(context, transform.x, transform.y) : NOWHERE;
      },
    ),
    borrowing(
      set<Point>('SetPosition', 'position:vector2', (entity, { x, y }) =>
        transformOf(entity).setPosition(x, y),
      ),
    ),
    borrowing(
      set<Point>('Translate', 'offset:vector2', (entity, { x, y }) => transformOf(entity).translate(x, y)),
    ),
    get('GetRotation', 'radians:float', ({ transform }) => transform?.rotation, 0),
    set<number>(
      'SetRotation',
      'radians:float=0',
      (entity, radians) => (transformOf(entity).rotation = radians),
    ),
    set<number>('SetScale', 'scale:float=1', (entity, scale) => transformOf(entity).scale.set(scale)),
  ];
}
