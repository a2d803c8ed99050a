import { type BlueprintAsset, loadBlueprint } from 'keel-ecs/blueprint';
import './components';

const NODES: [id: string, type: string, data?: Record<string, unknown>][] = [
  ['tick', 'EventTick'],
  ['ship', 'ECS_FindEntityByName', { name: 'Player' }],
  ['alive', 'Flow_Branch'],
  ['there', 'GetPosition'],
  ['here', 'GetPosition'],
  ['way', 'Vector2Subtract'],
  ['bearing', 'Vector2Angle'],
  ['time', 'GetTime'],
  ['phase', 'Multiply', { b: 5 }],
  ['weave', 'Sin'],
  ['heading', 'Add'],
  ['speed', 'GetFloatVariable', { variableName: 'speed' }],
  ['wanted', 'Vector2FromAngle'],
  ['agility', 'GetFloatVariable', { variableName: 'agility' }],
  ['share', 'Multiply'],
  ['velocity', 'Get_Body_velocity'],
  ['turned', 'Vector2Lerp'],
  ['steer', 'Set_Body_velocity'],
  ['nose', 'Vector2Angle'],
  ['face', 'SetRotation'],
];

const WIRES = `tick.exec alive.exec, ship.found alive.condition, alive.true steer.exec, steer.exec face.exec,
  ship.entity there.entity, there.position way.a, here.position way.b, way.result bearing.vector,
  time.time phase.a, phase.result weave.radians, bearing.result heading.a, weave.result heading.b,
  heading.result wanted.radians, speed.value wanted.length, tick.deltaTime share.a, agility.value share.b,
  velocity.value turned.a, wanted.result turned.b, share.result turned.t, turned.result steer.value,
  velocity.value nose.vector, nose.result face.radians`;

/** What an editor would save, spelled out so that the sample needs no file. */
const asset: BlueprintAsset = {
  version: 1,
  type: 'blueprint',
  metadata: { name: 'Dart' },
  variables: ['speed', 'agility'].map((name) => ({ name, type: 'float', scope: 'instance' })),
  nodes: NODES.map(([id, type, data = {}]) => ({ id, type, data })),
  connections: WIRES.split(',').map((wire) => {
    const [fromNodeId, fromPin, toNodeId, toPin] = wire.trim().split(/[. ]/);
    return { fromNodeId, fromPin, toNodeId, toPin };
  }),
};

/** Weaves towards the ship. */
export const DART_GRAPH = loadBlueprint(asset);
