import * as keel from 'keel-ecs';
import { advanceFrames, createMockScene } from 'keel-ecs/testing';
import { make, names } from '../ecs/ecs.test-kit';
import { loaded, stage } from '../render/render.test-kit';

const { Component, Serializable, Serialize, SpriteComponent, Transform } = keel;

@keel.ECSComponent('Box')
@Serializable({ version: 1 })
class Box extends Component {
  @Serialize() value = null;
}

function copyOf(scene, options = {}) {
  const copy = createMockScene();
  copy.deserialize(scene.serialize(options));
  return copy;
}

test('the picture has the same order, however its parts were added', async () => {
  const [first, second] = [stage(), stage()];
  const entities = [0, 1, 2, 3].map((x) => first.scene.createEntity().add(new Transform(x, 0)).entity);
  for (const i of [2, 0, 3, 1]) entities[i].add(new SpriteComponent({ texture: 'a.png', tint: i }));
  entities[0].add(new keel.TextComponent({ text: 'late' }));
  second.scene.deserialize(first.scene.serialize());
  const pictures = [];
  for (const { frame, host } of [first, second]) {
    frame();
    await loaded();
    frame();
    pictures.push(host.shown.map(({ kind, state }) => (kind === 'sprite' ? state.x : kind)));
  }
  expect(pictures).toEqual(Array(2).fill([2, 0, 3, 1, 'label']));
});

test('what was one object is one object, and what were two are two', () => {
  const scene = createMockScene();
  const [a, b] = [make(scene, 'a', Box, Transform), make(scene, 'b', Box)];
  const ring = { list: [new Set()], twin: {}, other: {} };
  ring.list[0].add(ring);
  a.get(Box).value = ring;
  b.get(Box).value = [ring.list, a.transform.position, a.get(Box), scene.random];
  const copy = copyOf(scene);
  const [[one, two], [list, position, box, random]] = [copy.entities, copy.entities[1].get(Box).value];
  const { value } = one.get(Box);
  expect([
    list === value.list,
    list[0].has(value),
    position === one.transform.position,
    box === one.get(Box),
    random === copy.random,
    value.twin !== value.other,
    two.get(Box) !== box,
  ]).toEqual(Array(7).fill(true));
});

test('an effect and an animation go on from where they were', () => {
  const scene = createMockScene();
  const entity = make(scene, 'fire', Transform, SpriteComponent);
  entity.add(new keel.ParticleEmitterComponent(keel.ParticlePresets.fire())).emit();
  entity.add(new keel.SpriteAnimator({ go: { frames: [0, 1, 2], sheet: { columns: 3, rows: 1 } } }, 'go'));
  advanceFrames(scene, 9);
  const copy = copyOf(scene);
  expect(copy.entities[0].get(keel.ParticleEmitterComponent).activeCount).toBeGreaterThan(10);
  for (const each of [scene, copy]) advanceFrames(each, 9);
  expect(copy.serialize()).toBe(scene.serialize());
});

describe('a filter', () => {
  const filter = (entity) => entity.name !== 'H';
  function hudAndHero() {
    const scene = createMockScene();
    const hud = make(scene, 'H');
    make(scene, 'c').setParent(hud);
    make(scene, 'e', Box).get(Box).value = hud;
    return scene;
  }

  test('leaves out an entity with what is under it, and a link to it is null', () => {
    const copy = copyOf(hudAndHero(), { filter });
    expect([names(copy.entities), copy.entities[0].get(Box).value]).toEqual(['e', null]);
  });

  test('spares that entity in a load, and an exact save links to it', () => {
    const scene = hudAndHero();
    const [hud, , hero] = scene.entities;
    scene.deserialize(hudAndHero().serialize({ filter, exact: true }), { filter });
    expect([names(scene.entities), hud.isDestroyed, hero.isDestroyed]).toEqual(['Hce', false, true]);
    expect(scene.findEntity('e').get(Box).value).toBe(hud);
  });
});

test('a save can be added, as often as one likes, and each copy links to its own', () => {
  const source = createMockScene();
  make(source, 'a', Box).get(Box).value = make(source, 'b');
  const scene = createMockScene();
  make(scene, 'x');
  for (const exact of [false, true]) scene.deserialize(source.serialize({ exact }), { add: true });
  const { entities } = scene;
  expect([names(entities), ...[1, 3].map((i) => entities[i].get(Box).value.id)]).toEqual(['xabab', 3, 5]);
});

test('a sprite entity takes at most 200 bytes', () => {
  const scene = createMockScene();
  for (let i = 0; i < 100; i++) {
    const at = new Transform(scene.random.range(0, 999), scene.random.range(0, 999));
    scene.createEntity('Enemy').addComponents([at, new SpriteComponent({ texture: 'art/enemy.png' })]);
  }
  expect(scene.serialize({ exact: true }).length).toBeLessThan(100 * 200);
});

test('what is left out does not depend on the defaults that a game has set', () => {
  const scene = createMockScene();
  make(scene, 'e', Transform, SpriteComponent);
  const save = scene.serialize();
  const { defaults } = SpriteComponent;
  SpriteComponent.defaults = { tint: 5 };
  try {
    scene.deserialize(save);
    expect([scene.entities[0].get(SpriteComponent).tint, scene.serialize()]).toEqual([0xffffff, save]);
  } finally {
    SpriteComponent.defaults = defaults;
  }
});
