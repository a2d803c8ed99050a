/** The entities of a level or a prefab, checked once and then made any number of times. */
import { sound } from '../audio/sound';
import { checkInteger, checkNumber, errorFrom, messageOf, show } from '../base/check';
import { type Point, Vec2 } from '../base/vec2';
import { type Component, namedComponents } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { checkDepth } from '../ecs/hierarchy';
import { texture } from '../render/assets/texture';
import { prefab } from '../render/host-node';
import type { Scene } from '../runtime/scene';
import { expectKind } from '../saves/read-value';
import { Transform, type TransformOptions } from '../space/transform';
import { builtInKind } from './built-in-kinds';
import { MAKERS } from './built-in-makers';
import { type Field, kindOf } from './field';
import { type LevelEntity, MAX_NODES } from './level';
import { axesOf, channelsOf, checkValue } from './values';

/** @internal Makes a component, given all the entities that it may refer to. */
export type Maker = (entities: readonly Entity[]) => Component;

interface Part {
  readonly name: string;
  readonly parent: number | undefined;
  readonly depth: number;
  readonly pose: TransformOptions;
  readonly active: boolean;
  readonly tags: readonly string[];
  readonly makers: Maker[];
}

const HANDLES = { texture, sound, prefab };

function liveItem(field: Field, value: unknown, entities: readonly Entity[]): unknown {
  const { type, form } = field;
  if (type === 'entity') {
    const target = value === null ? null : entities[value as number];
    return form === 'number' && target ? target.id : target;
  }
  if (type === 'color') {
    if (form === 'string' || (form !== 'object' && field.alpha)) return value;
    const [r, g, b, a] = channelsOf(value as string);
    return form === 'object' ? { r: r / 255, g: g / 255, b: b / 255, a: a / 255 } : (r << 16) | (g << 8) | b;
  }
  if (type === 'texture' || type === 'sound' || type === 'prefab')
    return form !== 'object' ? value : value ? HANDLES[type](value as string) : null;
  if (!Array.isArray(value)) return value;
  if (type === 'vector2') return new Vec2(value[0], value[1]);
  return axesOf(field).reduce((vector, axis, i) => Object.assign(vector, { [axis]: value[i] }), {});
}

function makerOf(name: string, given: Record<string, unknown>, count: number): Maker {
  const make = builtInKind(name) && MAKERS[name];
  const type = namedComponents.get(name) as (new () => Component) | undefined;
  if (!make && !type)
    throw new Error(
      `no component is called ${show(name)}; import its file, with a bare import if nothing else uses the class`,
    );
  const { fields } = make ? builtInKind(name)! : kindOf(type!);
  for (const key of Object.keys(expectKind(name, given, 'object'))) {
    const field = fields.find((each) => each.name === key);
    if (!field) throw new Error(`${name} has no @Property ${show(key)}; bake the level again`);
    checkValue(`${name}.${key}`, field, given[key], count);
  }
  const used = make ? fields : fields.filter((field) => given[field.name] !== undefined);
  const values = used.map((field) => (given[field.name] === undefined ? field.initial : given[field.name]));
  return (entities) => {
    const target = (make ? {} : new type!()) as Record<string, unknown>;
    used.forEach((field, i) => {
      target[field.name] = field.isList
        ? (values[i] as unknown[]).map((item) => liveItem(field, item, entities))
        : liveItem(field, values[i], entities);
    });
    return make ? make(target as never) : (target as unknown as Component);
  };
}

function partOf(entity: LevelEntity, earlier: readonly Part[], count: number): Part {
  const {
    parent,
    x = 0,
    y = 0,
    rotation = 0,
    scaleX = 1,
    scaleY = 1,
    alpha = 1,
  } = expectKind('it', entity, 'object');
  const { visible = true, active = true, tags = [], components = {} } = entity;
  for (const number of [x, y, rotation, scaleX, scaleY, alpha])
    checkNumber('each number of its pose', number);
  const depth =
    parent === undefined ? 1 : earlier[checkInteger('its parent', parent, 0, earlier.length - 1)].depth + 1;
  checkDepth('it is too far down', depth);
  return {
    name: expectKind('its name', entity.name, 'string'),
    parent,
    depth,
    pose: {
      position: { x, y },
      rotation,
      scale: { x: scaleX, y: scaleY },
      alpha,
      visible: expectKind('visible', visible, 'boolean'),
    },
    active: expectKind('active', active, 'boolean'),
    tags: expectKind('its tags', tags, 'array').map((tag) => expectKind('a tag', tag, 'string')),
    makers: Object.keys(expectKind('its components', components, 'object')).map((name) =>
      makerOf(name, components[name]!, count),
    ),
  };
}

function named<T>(index: number, name: unknown, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw errorFrom(error, `entity ${index} (${show(name)}): ${messageOf(error)}`);
  }
}

/** @internal */
export class Template {
  readonly parts: Part[] = [];

  constructor(entities: readonly LevelEntity[]) {
    const count = checkInteger(
      'the number of entities',
      expectKind('the entities', entities, 'array').length,
      0,
      2 * MAX_NODES,
    );
    entities.forEach((entity, i) =>
      this.parts.push(named(i, entity?.name, () => partOf(entity, this.parts, count))),
    );
  }

  /**
   * Makes its entities, or none if a component cannot be made. No system sees one before they are all whole. `at` moves
   * those that have no parent: by so much, or with `isPlace` to there.
   */
  build(scene: Scene, at?: Point, isPlace = false): Entity[] {
    const { parts } = this;
    const entities = parts.map(({ name }) => scene.createEntity(name));
    try {
      const made = parts.map(({ name, makers }, i) =>
        named(i, name, () => makers.map((make) => make(entities))),
      );
      parts.forEach(({ parent, pose, tags }, i) => {
        const entity = entities[i];
        entity.active = false;
        const transform = entity.add(new Transform(pose));
        if (parent !== undefined) entity.setParent(entities[parent]);
        else if (at && isPlace) transform.position.copy(at);
        else if (at) transform.translate(at.x, at.y);
        for (const tag of tags) entity.tags.add(tag);
      });
      entities.forEach((entity, i) => {
        for (const component of made[i]) if (!entity.isDestroyed) entity.add(component);
      });
    } catch (error) {
      scene.destroyEntities(entities);
      throw error;
    }
    entities.forEach((entity, i) => entity.isDestroyed || (entity.active = parts[i].active));
    return entities;
  }
}
