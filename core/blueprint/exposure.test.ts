import { Component, ECSComponent, Transform, Vec2 } from 'keel-ecs';
import {
  BlueprintArray,
  BlueprintComponent,
  BlueprintMethod,
  BlueprintProperty,
  getElementPorts,
  getSchemaDefaultValue,
  loadBlueprint,
  NodeRegistry,
  Schema,
  validateSchema,
} from 'keel-ecs/blueprint';
import { graph, play } from './blueprint.test-kit';

const waypoint = Schema.object({
  position: Schema.vector2(),
  wait: Schema.float({ min: 0, max: 10, defaultValue: 1 }),
});

@ECSComponent('Patrol')
@BlueprintComponent({ title: 'Patrol Path', category: 'ai' })
class Patrol extends Component {
  @BlueprintProperty({ displayName: 'Move Speed' }) speed = 100;
  @BlueprintProperty({ isInput: false }) laps = 2;
  @BlueprintProperty({ isOutput: false }) order = '';
  @BlueprintProperty() home = new Vec2(1, 2);
  @BlueprintArray({
    itemSchema: waypoint,
    exposeElementPorts: true,
    portNameTemplate: 'Waypoint {index1} ({index})',
  })
  waypoints = [];
  secret = 'hidden';

  @BlueprintMethod({ params: [{ name: 'by', type: 'float' }], returnType: 'float' })
  hurry(by = 5) {
    return (this.speed += by);
  }

  @BlueprintMethod({ isPure: true })
  double() {
    return this.speed * 2;
  }
}

const begin = 'EventBeginPlay';
const registry = NodeRegistry.instance;

test('a decorated class yields its nodes, under a name that survives minification', () => {
  expect(
    registry
      .getTemplatesByCategory('ai')
      .map(({ type }) => type.replace('_Patrol', ''))
      .join(' '),
  ).toBe(
    'Add Get Get_speed Get_laps Get_home Get_waypoints Set_speed Set_order Set_home Set_waypoints Call_hurry Call_double',
  );
  expect(registry.getTemplate('Set_Patrol_speed').title).toBe('Set Move Speed');
  BlueprintComponent({ title: 'Enemy Config' })(class a extends Component {});
  expect(registry.has('Get_EnemyConfig')).toBe(true);
});

test('they get, set and call, and a pure one is never stale', () => {
  const { frames } = play(
    graph(
      {
        begin,
        add: ['Add_Patrol', { speed: 10 }],
        twice: 'Call_Patrol_double',
        hurry: 'Call_Patrol_hurry',
        slow: ['Set_Patrol_speed', { value: 1 }],
        a: 'Log',
        b: 'Log',
        c: 'Log',
      },
      'begin add, add a, a hurry, hurry b, b slow, slow c, twice.result a.value, twice.result b.value, twice.result c.value',
    ),
  );
  expect(frames()).toEqual([20, 30, 2]);
});

test('an array has a port for each element, and each entity gets its own copy of a value', () => {
  const value = [
    { position: { x: 1, y: 1 }, wait: 1 },
    { position: { x: 2, y: 2 }, wait: 7 },
  ];
  const asset = graph(
    {
      begin,
      fill: ['Set_Patrol_waypoints', { value }],
      move: ['Set_Patrol_home', { value: { x: 8, y: 9 } }],
      list: 'Get_Patrol_waypoints',
      wait: ['GetField', { field: 'wait' }],
      a: 'Log',
      b: 'Log',
    },
    'begin fill, fill move, move a, a b, list.waypoints[1] wait.object, wait.result a.value, list.waypoints[2] b.value',
  );
  const patrol = new Patrol();
  expect(play(asset, [patrol]).frames()).toEqual([7, 'b']);
  expect([patrol.waypoints, Object.isFrozen(patrol.waypoints[0])]).toEqual([value, false]);
  expect(patrol.home).toStrictEqual(new Vec2(8, 9));
  expect(getElementPorts(registry.getTemplate('Get_Patrol_waypoints'), 2)[1]).toEqual({
    name: 'waypoints[1]',
    type: 'object',
    displayName: 'Waypoint 2 (1)',
  });
});

test.each([
  [
    'waypoints',
    [{ position: { x: 1 }, wait: 11 }],
    'Patrol.waypoints[0].position.y must be a finite number, but is undefined; Patrol.waypoints[0].wait must be at most 10',
  ],
  ['speed', 'fast', 'Patrol.speed holds a number'],
  ['home', 3, 'Patrol.home must be an object'],
])('a bad value for %s is refused, and the field stays', (field, value, message) => {
  const patrol = new Patrol();
  expect(
    play(graph({ begin, set: [`Set_Patrol_${field}`, { value }] }, 'begin set'), [patrol]).frames,
  ).toThrow(message);
  expect(patrol[field]).toEqual(new Patrol()[field]);
});

describe('a graph reaches only what was exposed', () => {
  test.each(['secret', 'constructor', '__proto__', 'entity', 'hurry', 'toString'])(
    'not the field %s',
    (name) => {
      const patrol = new Patrol();
      const { frames } = play(
        graph(
          {
            begin,
            own: 'Get_Patrol',
            read: ['ECS_GetComponentProperty', { propertyName: name }],
            write: ['ECS_SetComponentProperty', { propertyName: name, value: { polluted: true } }],
            any: ['Select', { condition: true }],
            field: ['GetField', { field: name }],
            plain: ['GetField', { object: {}, field: name }],
            variable: ['GetVariable', { variableName: name }],
            a: 'Log',
            b: 'Log',
            c: 'Log',
            d: 'Log',
            e: 'Log',
          },
          `begin write, write a, a b, b c, c d, d e, own.component read.component, own.component write.component, own.component any.a, any.result field.object,
        read.value a.value, write.success b.value, field.result c.value, plain.result d.value, variable.value e.value`,
        ),
        [patrol],
      );
      expect(frames()).toEqual(['a', false, 'c', 'd', 'e']);
      expect([patrol.secret, patrol.polluted, patrol instanceof Patrol]).toEqual(['hidden', undefined, true]);
    },
  );

  test('not a component without the decorator, nor a read-only field', () => {
    const nodes = {
      begin,
      all: 'ECS_GetAllComponents',
      name: ['Concat', { a: 'Transform' }],
      remove: 'ECS_RemoveComponent',
      own: 'Get_Patrol',
      write: ['ECS_SetComponentProperty', { propertyName: 'laps', value: 0 }],
      a: 'Log',
      b: 'Log',
    };
    const wires =
      'begin remove, name.result remove.componentType, remove write, own.component write.component, write a, a b, all.count a.value, write.success b.value';
    const { entity, frames } = play(graph(nodes, wires), [new Transform(), new Patrol()]);
    expect([frames(), entity.has(Transform)]).toEqual([[1, false], true]);
    expect(() => loadBlueprint(graph({ add: ['ECS_AddComponent', { componentType: 'Transform' }] }))).toThrow(
      'no class with @BlueprintComponent is called "Transform"',
    );
  });
});

describe('Schema', () => {
  const config = Schema.object({
    level: Schema.int({ min: 1.5, max: 9 }),
    name: Schema.string({ defaultValue: 'Ada' }),
    on: Schema.boolean(),
    at: Schema.vector3(),
    mood: Schema.enum({ options: ['idle', 'run'] }),
    route: Schema.array({ items: waypoint, minItems: 1, maxItems: 2 }),
    target: Schema.ref({ refType: 'entity' }),
    skin: Schema.ref({ refType: 'asset', assetType: 'texture' }),
  });

  test('its defaults are new each time, and fit', () => {
    const value = getSchemaDefaultValue(config);
    expect(value).toEqual({
      level: 2,
      name: 'Ada',
      on: false,
      at: { x: 0, y: 0, z: 0 },
      mood: 'idle',
      route: [{ position: { x: 0, y: 0 }, wait: 1 }],
      target: null,
      skin: null,
    });
    expect([validateSchema(config, value), value.at === getSchemaDefaultValue(config).at]).toEqual([
      { valid: true, errors: [] },
      false,
    ]);
  });

  test('it lists every fault by path', () => {
    const bad = {
      level: 2.5,
      name: 1,
      on: 0,
      at: { x: 0, y: NaN, z: 0 },
      mood: 'fly',
      route: [null, { position: { x: 0, y: 0 }, wait: -1 }, 3],
      target: {},
      skin: 4,
    };
    expect(
      validateSchema(config, bad)
        .errors.map(({ path }) => path)
        .join(' '),
    ).toBe('level name on at.y mood route route[0] route[1].wait route[2] target skin');
    expect(() => Schema.float({ max: 1, defaultValue: 2 })).toThrow(
      'defaultValue of Schema.float must be at most 1',
    );
    expect(() => Schema.int({ min: 2, max: 1 })).toThrow('minimum above');
  });
});
