import fc from 'fast-check';
import { CameraKey, Scene, shakeCamera, Transform } from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';

function setUp(seed = 1) {
  const engine = createTestEngine({ seed, design: { width: 400, height: 200 } });
  const scene = engine.setScene(new Scene());
  const camera = scene.use(CameraKey);
  /** How far the picture is from its place after each of so many frames. */
  const offsets = (count, dt = 0.02) =>
    Array.from({ length: count }, () => {
      engine.update(dt);
      const { x, y } = camera.worldToScreen(camera.position);
      return [x - 200, y - 100];
    });
  return { engine, scene, camera, offsets };
}
const furthest = (offsets) => Math.max(...offsets.flat().map(Math.abs));

test('it stays within its strength at any zoom, dies away, and leaves a following camera where it would be', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0.5, 1, 4), (seed, zoom) => {
      const [shaken, still] = [setUp(seed), setUp(seed)];
      for (const { scene, camera } of [shaken, still]) {
        camera.zoom = zoom;
        camera.bounds = { x: 0, y: 0, width: 2000, height: 2000 };
        camera.follow(scene.createEntity().add(new Transform(900, 0)).entity, { lag: 0.5 });
      }
      shakeCamera(shaken.scene, { strength: 10, seconds: 1 });
      const offsets = shaken.offsets(50);
      still.offsets(50);
      expect(furthest(offsets)).toBeGreaterThan(4);
      expect(offsets.filter((offset, i) => furthest([offset]) > 10 * (1 - (i + 1) / 50) + 1e-6)).toEqual([]);
      expect(shaken.camera.position).toEqual(still.camera.position);
      expect(shaken.scene.random.next()).toBe(still.scene.random.next());
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('it follows from the seed and the time alone', () => {
  const after = (seed, count, dt) => {
    const { scene, offsets } = setUp(seed);
    shakeCamera(scene, { seconds: 1 });
    return offsets(count, dt).pop();
  };
  expect(after(1, 8, 1 / 32)).toEqual(after(1, 1, 0.25));
  expect(after(2, 1, 0.25)).not.toEqual(after(1, 1, 0.25));
});

test('keepInBounds never shows what lies outside', () => {
  const { scene, camera, offsets } = setUp();
  camera.bounds = { x: 0, y: 0, width: 1000, height: 200 };
  shakeCamera(scene, { keepInBounds: true });
  const seen = offsets(20);
  expect(seen.filter(([x, y]) => x > 0 || y !== 0)).toEqual([]);
  expect(furthest(seen)).toBeGreaterThan(2);
});

test('shakes add up, and one that is cancelled leaves nothing behind', () => {
  const { scene, camera, offsets } = setUp();
  const across = shakeCamera(scene, { strength: { x: 9, y: 0 } });
  const down = shakeCamera(scene, { strength: { x: 0, y: 9 } });
  expect(offsets(1)[0].map(Boolean)).toEqual([true, true]);
  across.cancel();
  expect(offsets(1)[0].map(Boolean)).toEqual([false, true]);
  down.cancel();
  expect(camera.worldToScreen({ x: 3, y: 4 })).toEqual({ x: 3, y: 4 });
});

test('it stands still in a pause, unless it is unscaled', () => {
  const { engine, scene, offsets } = setUp();
  const shake = shakeCamera(scene);
  const [before] = offsets(1);
  engine.paused = true;
  expect(offsets(1)).toEqual([before]);
  shake.unscaled();
  expect([offsets(20).pop(), shake.completed]).toEqual([[0, 0], true]);
});

test('bad input is refused', () => {
  const { scene, camera } = setUp();
  expect(() => shakeCamera(camera)).toThrow('takes a Scene');
  expect(() => shakeCamera(scene, 8)).toThrow('takes options');
  expect(() => shakeCamera(scene, { strength: -1 })).toThrow('The strength of a shake');
  expect(() => shakeCamera(scene, { seconds: NaN })).toThrow('The length of a shake');
  expect(() => shakeCamera(scene, { frequency: 0 })).toThrow('The frequency of a shake');
});
