import { CameraKey, InputManagerKey } from 'keel-ecs';
import { stage } from '../render/render.test-kit';

function setUp(config) {
  const { engine, scene, host, frame } = stage(config);
  const input = engine.resolve(InputManagerKey).mapAction('jump', ['Space', 'KeyW', 'Pointer']);
  /** Pressed, just pressed and just released after the next frame. */
  const next = (name = 'jump') => (
    frame(),
    [input.isPressed(name), input.isJustPressed(name), input.isJustReleased(name)].map(Number).join('')
  );
  return { input, next, scene, sink: host.input };
}

test('edges last one frame, and a second key of a held action makes none', () => {
  const { input, next } = setUp();
  input.injectKey('Space', true);
  expect([input.isPressed('jump'), next(), next()]).toEqual([false, '110', '100']);
  const steps = [
    ['KeyW', true],
    ['Space', false],
    ['KeyW', false],
    ['KeyW', false],
  ];
  expect(steps.map(([code, down]) => (input.injectKey(code, down), next()))).toEqual([
    '100',
    '100',
    '001',
    '000',
  ]);
});

test('a tap between two frames is not lost, nor a quick press again', () => {
  const { input, next, sink } = setUp();
  sink.pointer(0, 'down', 5, 6);
  sink.pointer(0, 'down', 5, 6);
  sink.pointer(0, 'up', 5, 6);
  expect([next(), input.pointer.justPressed, input.pointers.length, next(), input.pointers.length]).toEqual([
    '111',
    true,
    1,
    '000',
    0,
  ]);
  sink.key('Space', true);
  next();
  sink.key('Space', false);
  sink.key('Space', true);
  expect([next(), next()]).toEqual(['111', '100']);
});

test('blur releases keys and fingers', () => {
  const { input, next, sink } = setUp();
  sink.key('ArrowLeft', true);
  sink.pointer(4, 'down', 1, 1);
  next();
  expect(input.getAxis('ArrowLeft', 'ArrowRight')).toBe(-1);
  sink.blur();
  expect([next(), input.isJustReleased('ArrowLeft'), input.pointer.isDown]).toEqual(['001', true, false]);
});

test('fingers are in design pixels and in the world', () => {
  const { input, next, scene, sink } = setUp({ design: { width: 320, height: 320 } });
  scene.use(CameraKey).position.x += 1000;
  sink.pointer(7, 'down', 160, 0);
  sink.pointer(8, 'down', 480, 320);
  sink.pointer(9, 'move', 0, 0);
  next();
  expect(input.pointers.map(({ id, x, y, world }) => [id, x, y, world.x])).toEqual([
    [7, 0, 0, 1000],
    [8, 160, 160, 1160],
  ]);
  sink.pointer(7, 'cancel', 160, 0);
  expect([next('Pointer'), next('Pointer'), input.pointer.id]).toEqual(['100', '100', 8]);
});

test('letting go of Command releases the ordinary keys, whose own release a Mac never reports', () => {
  const { input, next } = setUp();
  for (const code of ['KeyA', 'ShiftLeft', 'MetaLeft', 'KeyD']) input.injectKey(code, true);
  input.injectPointer('down', 1, 1);
  next();
  input.injectKey('MetaLeft', false);
  next();
  expect(['KeyA', 'KeyD', 'ShiftLeft', 'Pointer'].map((code) => input.isPressed(code))).toEqual([
    false,
    false,
    true,
    true,
  ]);
});
