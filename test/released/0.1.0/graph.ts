// Runs a graph file, with a component and a node of its own.
import { readFileSync } from 'node:fs';
import { Component, ECSComponent, Engine, Scene, Transform } from 'keel-ecs';
import { BlueprintComponent, BlueprintMethod, BlueprintRunner, BlueprintSystem } from 'keel-ecs/blueprint';
import { loadBlueprint, RegisterNode } from 'keel-ecs/blueprint';
import type { BlueprintNode, ExecutionContext, ExecutionResult, INodeExecutor } from 'keel-ecs/blueprint';

@ECSComponent('Health')
@BlueprintComponent({ title: 'Health' })
class Health extends Component {
  points = 100;

  @BlueprintMethod({ params: [{ name: 'amount', type: 'float' }] })
  hurt(amount: number) {
    this.points -= amount;
  }
}

@RegisterNode({
  type: 'Halve',
  title: 'Halve',
  category: 'custom',
  isPure: true,
  inputs: [{ name: 'value', type: 'number' }],
  outputs: [{ name: 'result', type: 'number' }],
})
export class Halve implements INodeExecutor {
  execute(node: BlueprintNode, context: ExecutionContext): ExecutionResult {
    return { outputs: { result: (context.evaluateInput(node.id, 'value', 0) as number) / 2 } };
  }
}

const engine = new Engine({ seed: 3 });
engine.errors.rethrow = true;
const scene = engine.setScene(new Scene());
scene.addSystem(new BlueprintSystem());
const entity = scene.createEntity('Guard');
const runner = new BlueprintRunner(loadBlueprint(readFileSync('graph.json')));
const [health, at] = entity.addComponents([new Health(), new Transform(), runner]);
for (let frame = 1; frame <= 8; frame++) {
  if (frame === 3 || frame === 7) runner.vm.triggerCustomEvent('hit', { payload: 9 * frame });
  engine.update(0.25);
  console.log(frame, entity.name, health.points, at.x, at.y, runner.vm.getInstanceVariables().get('sum'));
}
