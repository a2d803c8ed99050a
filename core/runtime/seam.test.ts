import { Scene, Vec2 } from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';
import { addSavePart, addStage, sceneKey } from './seam';

/** A whole feature: a stage, a count and a part of a save. */
const WindKey = sceneKey('Wind', (scene) => {
  const wind = { blown: 0, source: null };
  addStage(scene, {
    order: 1,
    run: (dt) => (wind.blown += dt),
    count: (counts) => (counts.wind = wind.blown),
  });
  return wind;
});
addSavePart('wind', {
  version: 2,
  save: (scene) =>
    scene.services.has(WindKey) && scene.use(WindKey).blown > 0 ? { ...scene.use(WindKey) } : undefined,
  read(data, version) {
    if (version === 1) return { blown: data, source: null };
    if (!(data.blown > 0)) throw new Error('the wind is calm');
    return data;
  },
  load: (scene, data) => Object.assign(scene.use(WindKey), data ?? { blown: 0, source: null }),
});

const saveWith = (parts) => JSON.stringify({ format: 'keel-scene', version: 1, entities: [], parts });

test('a feature runs, is counted, and comes back from a save with its entities', () => {
  const engine = createTestEngine();
  const scene = engine.setScene(new Scene());
  const plain = scene.serialize();
  scene.use(WindKey).source = [scene.createEntity('Fan'), new Vec2(1, 2)];
  engine.update(0.25);
  expect([JSON.parse(plain).parts, engine.getDebugData().counts.wind]).toEqual([undefined, 0.25]);

  const other = new Scene();
  other.deserialize(scene.serialize());
  expect(other.use(WindKey)).toEqual({ blown: 0.25, source: [other.findEntity('Fan'), new Vec2(1, 2)] });
  other.deserialize(saveWith({ wind: { version: 1, data: 3 } }));
  expect(other.use(WindKey).blown).toBe(3);
  other.deserialize(plain);
  expect(other.use(WindKey).blown).toBe(0);
});

test.each([
  [{ rain: { version: 1, data: 0 } }, 'at the part "rain": this game does not import'],
  [{ wind: { version: 3, data: 0 } }, 'from 1 to 2'],
  [{ wind: { version: 2, data: { blown: 0 } } }, 'at the part "wind": the wind is calm'],
  [{ wind: null }, 'at the part "wind"'],
  [[], '"parts"'],
])('a save with the parts %j is refused, and changes nothing', (parts, message) => {
  const scene = new Scene();
  scene.createEntity();
  expect(() => scene.deserialize(saveWith(parts))).toThrow(message);
  expect(scene.entityCount).toBe(1);
});

test("an engine's stage runs while it is paused, until it is removed", () => {
  const engine = createTestEngine();
  const run = jest.fn();
  const remove = addStage(engine, { order: 1, run });
  engine.paused = true;
  engine.update(0.1);
  remove();
  engine.update(0.1);
  expect(run).toHaveBeenCalledTimes(1);
});
