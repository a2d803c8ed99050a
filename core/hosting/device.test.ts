import { attachHost, InputManagerKey, ViewportKey } from 'keel-ecs';
import { advanceFrames, createTestEngine, hostContract, MockHost } from 'keel-ecs/testing';
import { wholeFrame } from '../render/assets/picture';
import { bordersOf } from './insets';

function setUp(config) {
  const [engine, host, seen] = [createTestEngine(config), new MockHost(), []];
  for (const type of ['hide', 'show']) engine.events.on(type, () => seen.push(type));
  return { engine, host, seen, link: attachHost(engine, host) };
}

test('hide and show come at once and in turn, also to a paused game that takes no input', () => {
  const { engine, host, seen, link } = setUp();
  engine.paused = true;
  link.setListening(false);
  for (const hidden of [false, true, true, false, false, true]) host.setHidden(hidden);
  expect(seen).toEqual(['hide', 'show', 'hide']);
  link.detach();
  host.setHidden(false);
  expect(seen).toHaveLength(3);
  attachHost(engine, new MockHost());
  expect(seen.slice(3)).toEqual(['show']);
});

test('hiding lets go of what is held, and a handler may end the game', () => {
  const { engine, host } = setUp();
  const input = engine.resolve(InputManagerKey);
  host.input.key('KeyW', true);
  advanceFrames(engine, 1);
  host.setHidden(true);
  advanceFrames(engine, 1);
  expect(input.isPressed('KeyW')).toBe(false);
  engine.events.on('show', () => engine.destroy());
  host.setHidden(false);
  expect(host.calls).toContain('destroy host');
});

test("the safe area is what the host's insets leave of the visible one", () => {
  const { engine, host, link } = setUp({ design: { width: 400, height: 320 } });
  const viewport = engine.resolve(ViewportKey);
  host.insets = { top: 40, right: 0, bottom: 20, left: 100 };
  expect(viewport.safeArea).toEqual({ x: 10, y: 20, width: 430, height: 290 });
  host.insets.right = 2000;
  expect(viewport.safeArea.width).toBe(0);
  link.detach();
  expect(viewport.safeArea).toEqual(viewport.visible);
});

test('borders take in what was trimmed, and are null where none is set', () => {
  const frame = { ...wholeFrame({ width: 50, height: 40 }), width: 30, height: 20, offsetX: 5, offsetY: 8 };
  expect(bordersOf(frame, [1, 2, 3, 4])).toEqual({ top: 9, right: 17, bottom: 15, left: 9 });
  expect([bordersOf(frame, [0, 0, 0, 0]), bordersOf(frame)]).toEqual([null, null]);
});

test('the contract lets a rig go without the newer abilities, and fails a host that lacks what its rig has', async () => {
  const { engine, host } = setUp();
  const rig = { engine, frame: async () => advanceFrames(engine, 1) };
  for (const each of hostContract.filter(({ needs }) => needs))
    await expect(each.run(rig)).resolves.toBeUndefined();
  const hiding = hostContract.find(({ name }) => name === 'hide and show');
  await hiding.run({ ...rig, setHidden: async (hidden) => host.setHidden(hidden) });
  await expect(hiding.run({ ...rig, setHidden: async () => undefined })).rejects.toThrow('[], not ["hide"]');
});
