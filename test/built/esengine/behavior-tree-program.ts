import {
  BehaviorTreeAssetSerializer,
  BehaviorTreeBuilder,
  BehaviorTreePlugin,
  BehaviorTreeRuntimeComponent,
  BehaviorTreeStarter,
  type BehaviorTreeSystemToken,
} from '@esengine/behavior-tree';
import { Core, Scene, type ServiceKey } from 'keel-ecs';

export const token: ServiceKey<object> | null = null as typeof BehaviorTreeSystemToken | null;

Core.create({ debug: true });
const plugin = new BehaviorTreePlugin();
await Core.installPlugin(plugin);
const scene = Core.setScene(new Scene());
plugin.setupScene(scene);

const tree = BehaviorTreeBuilder.create('Guard')
  .defineBlackboardVariable('health', 100)
  .selector()
  .sequence()
  .blackboardCompare('health', 50, 'lessThan')
  .setBlackboardValue('doing', 'flee')
  .end()
  .sequence()
  .wait(0.5)
  .setBlackboardValue('doing', 'patrol')
  .end()
  .end()
  .build();
const guard = scene.createEntity('Guard');
BehaviorTreeStarter.start(guard, tree);
const mind = guard.get(BehaviorTreeRuntimeComponent);

const doings: unknown[] = [];
for (const health of [100, 100, 100, 100, 10, 10, 10, 10]) {
  mind.setBlackboardValue('health', health);
  Core.update(0.25);
  const doing = mind.getBlackboardValue('doing') ?? 'nothing';
  if (doing !== doings[doings.length - 1]) doings.push(doing);
}

scene.deserialize(scene.serialize());
const saved = scene.entities[0].get(BehaviorTreeRuntimeComponent).treeAssetId === tree.id;

const asset = {
  version: '1.0.0',
  metadata: { name: '守卫', version: '1' },
  rootNodeId: 'a',
  nodes: [{ id: 'a', name: 'a', nodeType: 'action', data: { nodeType: 'action' }, children: [] }],
  blackboard: [],
};
const bytes = BehaviorTreeAssetSerializer.serialize(asset, { format: 'binary' });
const { name } = BehaviorTreeAssetSerializer.deserialize(bytes).metadata;

console.log(JSON.stringify({ doings, saved, name, errors: Core.Instance!.errors.recent }));
Core.destroy();
