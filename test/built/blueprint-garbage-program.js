// Prints the bytes that a tick allocates, for a graph that keeps no vector and for one that does.
// Every number is whole, since V8 boxes fractions.
const { Component, Engine, Scene, Transform, Vec2 } = require('keel-ecs');
const blueprint = require('keel-ecs/blueprint');
const { graph } = require('../support/graphs');

const TICKS = 5000;

class Mover extends Component {
  goal = new Vec2();
  sum = 0;
  add(amount) {
    this.sum += amount;
  }
}
blueprint.BlueprintProperty({ schema: blueprint.Schema.vector2() })(Mover.prototype, 'goal');
blueprint.BlueprintProperty({ schema: blueprint.Schema.int({ min: 0 }) })(Mover.prototype, 'sum');
blueprint.BlueprintMethod({ params: [{ name: 'amount', type: 'int' }] })(Mover.prototype, 'add');
blueprint.BlueprintComponent({ name: 'Mover' })(Mover);

const NODES = {
  tick: 'EventTick',
  loop: ['Flow_ForLoop', { end: 4 }],
  make: 'MakeVector2',
  here: 'GetPosition',
  sum: 'Vector2Add',
  inside: ['InRange', { max: 9 }],
  pick: 'Select',
  aim: 'Set_Mover_goal',
  own: 'Get_Mover',
  goal: ['ECS_GetComponentProperty', { propertyName: 'goal' }],
  place: 'SetPosition',
  reset: ['Set_Mover_sum', { value: 1 }],
  add: ['Call_Mover_add', { amount: 2 }],
  keep: ['SetVariable', { variableName: 'kept' }],
};
const WIRES = `tick loop, tick reset, reset add, loop.loopBody aim, aim place, loop.index make.x, loop.index inside.value,
  make.vector sum.a, here.position sum.b, inside.result pick.condition, sum.result pick.a, pick.result aim.value,
  own.component goal.component, goal.value place.position`;

function measure(wires) {
  const entity = new Engine().setScene(new Scene()).createEntity();
  entity.addComponents([new Transform(), new Mover()]);
  const vm = new blueprint.BlueprintVM(graph(NODES, wires, { 'kept:vector2': null }), entity);
  vm.start();
  for (let i = 0; i < 100; i++) vm.tick(1);
  global.gc();
  const before = process.memoryUsage().heapUsed;
  for (let i = 0; i < TICKS; i++) vm.tick(1);
  const bytes = (process.memoryUsage().heapUsed - before) / TICKS;
  return { bytes, x: entity.transform.x / (TICKS + 100), sum: entity.get(Mover).sum };
}

console.log(JSON.stringify([measure(WIRES), measure(`${WIRES}, add keep, here.position keep.value`)]));
