import { InputManagerKey, LoggerKey } from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';

function setUp(debug) {
  const engine = createTestEngine({ debug });
  const warnings = [];
  engine.resolve(LoggerKey).warn = (text) => warnings.push(text);
  const input = engine.resolve(InputManagerKey).mapActions({ jump: ['Space'], help: ['GamepadA'] });
  return { input, warnings };
}

test('a slip for an action or a code is reported once, and only in debug mode', () => {
  const [on, off] = [true, false].map(setUp);
  for (const { input } of [on, off, on]) {
    input.isJustPressed('jmup');
    input.getAxis('ArrowLetf', 'fier');
    input.mapAction('fire', ['KeyF']);
  }
  expect([on.warnings, off.warnings]).toEqual([
    [
      'There is no action or key called "jmup". Did you mean "jump"?',
      'There is no action or key called "ArrowLetf". Did you mean "ArrowLeft"?',
      'There is no action or key called "fier". Did you mean "fire"?',
    ],
    [],
  ]);
});

test("codes that were never pressed, the game's own codes and actions yet to be mapped are let be", () => {
  const { input, warnings } = setUp(true);
  input.injectKey('Jump', true);
  const names =
    'KeyQ Digit7 F13 ShiftRight NumpadEqual IntlBackslash Help Pointer GamepadB Jump crouch jump2';
  for (const name of names.split(' ')) input.isPressed(name);
  expect(warnings).toEqual([]);
});
