import {
  ParticleEmitterComponent,
  definePreset,
  InputManagerKey,
  ParticlePresets,
  Scene,
  SpriteComponent,
  TextComponent,
  Transform,
} from 'keel-ecs';
import { BlueprintSystem, loadBlueprint, registerSpawnable } from 'keel-ecs/blueprint';
import { NetworkIdentity, NetworkServiceToken } from 'keel-ecs/network';
import { Room } from 'keel-ecs/server';
import { createMockScene } from 'keel-ecs/testing';
import { graph, log, play } from './blueprint.test-kit';

const [begin, tick] = ['EventBeginPlay', 'EventTick'];
afterEach(() => jest.restoreAllMocks());

describe('the library', () => {
  const valueOf = (type, data, pin = 'result', components = [], scene = undefined) => {
    const asset = graph({ begin, node: [type, data], out: 'Log' }, `begin out, node.${pin} out.value`);
    play(asset, components, scene).vm.start();
    return log.pop();
  };
  const [a, b] = [
    { x: 3, y: 4 },
    { x: 1, y: -2 },
  ];

  test.each([
    ['MakeVector2', a, a, 'vector'],
    ['BreakVector2', { vector: a }, 4, 'y'],
    ['Vector2Add', { a, b }, { x: 4, y: 2 }],
    ['Vector2Subtract', { a, b }, { x: 2, y: 6 }],
    ['Vector2Scale', { vector: a, scalar: 2 }, { x: 6, y: 8 }],
    ['Vector2Lerp', { a, b }, { x: 2, y: 1 }],
    ['Vector2Dot', { a, b }, -5],
    ['Vector2Length', { vector: a }, 5],
    ['Vector2Distance', { a }, 5],
    ['Vector2Normalize', { vector: a }, { x: 0.6, y: 0.8 }],
    ['Vector2Normalize', {}, { x: 0, y: 0 }],
    ['Vector2Angle', { vector: { x: 0, y: 2 } }, expect.closeTo(Math.PI / 2, 9)],
    ['Vector2FromAngle', { length: 2 }, { x: 2, y: 0 }],
    ['Power', { base: -2, exponent: 3 }, -8],
    ['Add', { a: '1.5', b: '' }, 1.5],
    ['RandomInt', { min: 3, max: 3 }, 3],
    ['ToString', { value: a }, '(3, 4)'],
    ['ToNumber', { value: '2e3' }, 2000],
    ['FormatNumber', { value: 1.256, decimals: 2 }, '1.26'],
    ['StringLength', { text: 'abc' }, 3],
    ['Substring', { text: 'abcd', start: 1, length: 2 }, 'bc'],
    ['StringContains', { text: 'abc', part: 'bc' }, true],
    ['ToUpperCase', { text: 'é' }, 'É'],
    ['ToLowerCase', { text: 'É' }, 'é'],
    ['ArrayLength', { array: [1, 2] }, 2],
    ['ArrayGet', { array: [1, 2], index: 1 }, 2],
  ])('%s of %j', (type, data, expected, pin = 'result') => {
    expect(valueOf(type, data, pin)).toEqual(expected);
  });

  test('random numbers come from the seeded scene', () => {
    expect(valueOf('RandomRange', { max: 9 })).toBe(createMockScene().random.range(0, 9));
  });

  test('it spawns, moves, writes, emits and reads input', () => {
    registerSpawnable('rock', (scene) => scene.createEntity('Rock'));
    definePreset('puff', ParticlePresets.smoke());
    const steps = {
      spawn: ['SpawnEntity', { name: 'rock', position: a }],
      move: ['Translate', { offset: b }],
      turn: ['SetRotation', { radians: 2 }],
      grow: ['SetScale', { scale: 3 }],
      write: ['SetText', { text: '<b>hi' }],
      tint: ['SetTint', { tint: 255 }],
      burst: ['BurstParticles', { count: 7 }],
      effect: ['PlayEffect', { preset: 'puff', position: { x: 900, y: 0 } }],
      print: ['Print', { message: 'seen' }],
      out: 'Log',
    };
    const chain = Object.keys(steps).map((id, i, ids) => `${ids[i - 1] ?? 'if.true'} ${id}`);
    const nodes = {
      tick,
      if: 'Flow_Branch',
      key: ['IsJustPressed', { action: 'Space' }],
      near: ['FindEntitiesNear', { radius: 10 }],
      ...steps,
    };
    const components = [
      new Transform(),
      new TextComponent(),
      new SpriteComponent(),
      new ParticleEmitterComponent({ lifetime: 9 }),
    ];
    const { scene, frames } = play(
      graph(nodes, `tick if, key.result if.condition, near.count out.value, ${chain}`),
      components,
    );
    jest.spyOn(console, 'log').mockImplementation(() => undefined);
    scene.eventSystem.on('blueprint:print', ({ message }) => log.push(message));
    expect(frames()).toEqual([]);
    scene.use(InputManagerKey).injectKey('Space', true);
    expect(frames(2)).toEqual(['seen', 2]);
    expect(components).toMatchObject([
      { position: b, rotation: 2, scale: { x: 3 } },
      { text: '<b>hi' },
      { tint: 255 },
      { activeCount: 7 },
    ]);
    expect([scene.findEntity('Rock').transform.position, scene.findEntity('Effect').transform.x]).toEqual([
      a,
      900,
    ]);
  });

  test('the network nodes tell a client from a server', () => {
    const pins = {
      IsLocalPlayer: 'isLocal',
      IsServer: 'isServer',
      HasAuthority: 'hasAuthority',
      GetNetworkId: 'netId',
      GetLocalPlayerId: 'playerId',
    };
    const ask = (scene, fields) =>
      Object.entries(pins).map(([type, pin]) =>
        valueOf(type, {}, pin, [Object.assign(new NetworkIdentity(), fields)], scene),
      );
    const client = createMockScene();
    client.services.register(NetworkServiceToken, { clientId: 3 });
    expect(ask(client, { netId: 8, bIsLocalPlayer: true })).toEqual([true, false, false, 8, 3]);
    const room = new Room('room');
    const onServer = ask(room.scene, {});
    room.destroy();
    expect(onServer).toEqual([false, true, true, 0, 0]);
  });

  test('a persistent entity goes on in the next scene', () => {
    const { scene, entity, frames } = play(
      loadBlueprint(graph({ tick, make: 'ECS_CreateEntity' }, 'tick make')),
    );
    frames();
    entity.setPersistent();
    const next = scene.engine.setScene(new Scene());
    next.addSystem(new BlueprintSystem());
    next.engine.update(0.1);
    expect(next.entities.map(({ name }) => name)).toEqual(['Self', 'NewEntity']);
  });
});
