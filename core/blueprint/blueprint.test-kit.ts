import { BlueprintRunner, BlueprintSystem, NodeRegistry } from 'keel-ecs/blueprint';
import { advanceFrames, createMockScene } from 'keel-ecs/testing';

export { graph } from '../../test/support/graphs';

/** What `Log` nodes were given, or else their ids. */
export const log = [];
beforeEach(() => void log.splice(0));

NodeRegistry.instance.register(
  {
    type: 'Log',
    title: 'Log',
    category: 'test',
    inputs: [
      { name: 'exec', type: 'exec' },
      { name: 'value', type: 'any' },
    ],
    outputs: [{ name: 'exec', type: 'exec' }],
  },
  { execute: (node, context) => (log.push(context.evaluateInput(node.id, 'value') ?? node.id), {}) },
);

export const set = (variableName, value = undefined) => ['SetVariable', { variableName, value }];
export const get = (variableName) => ['GetVariable', { variableName }];

/** Puts a graph on a new entity, beside `components`. Frames last a tenth of a second. */
export function play(asset, components = [], scene = createMockScene()) {
  if (!scene.getSystem(BlueprintSystem)) scene.addSystem(new BlueprintSystem());
  const entity = scene.createEntity('Self');
  entity.addComponents(components);
  const { vm } = entity.add(new BlueprintRunner(asset));
  return {
    scene,
    entity,
    vm,
    frames: (count = 1) => (advanceFrames(scene.engine, count, 0.1), log.splice(0)),
  };
}
