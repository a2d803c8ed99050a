/** 1,000 entities that each tick a graph of 20 nodes, for either library and either engine. */
import { graph } from '../test/support/graphs.js';
import { median } from './median.mjs';

const ENTITIES = 1000;
const FRAMES = 120;
const get = (variableName) => ['GetFloatVariable', { variableName }];
const set = (variableName) => ['SetVariable', { variableName }];

/** A ball that bounces between two walls. No variable is read after it is set, so both sides agree. */
const BOUNCE = graph(
  {
    tick: 'EventTick',
    dt: 'GetDeltaTime',
    time: 'GetTime',
    x: get('x'),
    v: get('v'),
    step: 'Multiply',
    moved: 'Add',
    inside: ['InRange', { min: -50, max: 50 }],
    kept: ['Clamp', { min: -50, max: 50 }],
    setX: set('x'),
    branch: 'Flow_Branch',
    back: 'Negate',
    setV: set('v'),
    score: get('score'),
    wave: 'Sin',
    size: 'Abs',
    sum: 'Add',
    setScore: set('score'),
    flip: 'Flow_FlipFlop',
    setSide: set('side'),
  },
  `tick branch, v.value step.a, dt.deltaTime step.b, x.value moved.a, step.result moved.b, moved.result inside.value, inside.result branch.condition,
  branch.false setV, v.value back.value, back.result setV.value, branch.true setX, moved.result kept.value, kept.result setX.value, setX setScore,
  time.time wave.radians, wave.result size.value, score.value sum.a, size.result sum.b, sum.result setScore.value, setScore flip, flip.a setSide,
  flip.b setSide, flip.isA setSide.value`,
  { 'x:float': 0, 'v:float': 0, 'score:float': 0, 'side:bool': false },
);

export function measure(ecs, BlueprintVM) {
  const scene = new ecs.Scene();
  const vms = Array.from({ length: ENTITIES }, (_, i) => {
    const vm = new BlueprintVM(BOUNCE, scene.createEntity(`ball ${i}`), scene);
    vm.context.setVariable('v', 20.5 + i / 7);
    vm.start();
    return vm;
  });
  const times = Array.from({ length: FRAMES }, () => {
    const start = performance.now();
    for (const vm of vms) vm.tick(1 / 60);
    return performance.now() - start;
  });
  const checksum = vms.reduce(
    (sum, { context }) => sum + context.getVariable('x') + context.getVariable('score'),
    0,
  );
  return { ms: median(times.slice(FRAMES / 2)), checksum: checksum.toFixed(3) };
}
