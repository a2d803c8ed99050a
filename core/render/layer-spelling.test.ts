import { LayersKey, LoggerKey, Scene, SpriteComponent } from 'keel-ecs';
import { advanceFrames, createTestEngine } from 'keel-ecs/testing';

/** The warnings of a scene that is played twice. */
function warningsOf(build, debug = true) {
  const engine = createTestEngine({ debug });
  const warnings = [];
  engine.resolve(LoggerKey).warn = (text) => warnings.push(text);
  for (const scene of [new Scene(), new Scene()]) {
    engine.setScene(scene);
    advanceFrames(engine, 1);
    build(scene.use(LayersKey), (layer) => scene.createEntity().add(new SpriteComponent({ layer })));
    advanceFrames(engine, 2);
  }
  return warnings;
}

test.each([
  ['an option', (layers, draw) => (layers.define('actors', {}), draw('actros'))],
  ['an assignment', (layers, draw) => (layers.define('actors', {}), (draw('ui').layer = 'actros'))],
  ['get', (layers) => (layers.define('actors', {}), (layers.get('actros').visible = false))],
  ['a layer that was only named', (_, draw) => (draw('actors'), draw('actros'))],
])('a slip in %s is reported once, and only in debug mode', (_, build) => {
  expect(warningsOf(build)).toEqual([
    expect.stringContaining('"actros" was never defined. Did you mean "actors"?'),
  ]);
  expect(warningsOf(build, false)).toEqual([]);
});

test('layers that are only named, defined after their use or set up through get are let be', () => {
  const warnings = warningsOf((layers, draw) => {
    for (const name of ['tree', 'trees', 'bg', 'fg', 'ui2', 'tiles', 'titles', 'tile']) draw(name);
    layers.define('tiles', {});
    layers.define('titles', {});
    layers.get('tile').order = 3;
  });
  expect(warnings).toEqual([]);
});
