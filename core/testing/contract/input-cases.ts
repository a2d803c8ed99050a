import { System } from '../../ecs/system';
import { type InputManager, InputManagerKey } from '../../input/input-manager';
import { CameraKey } from '../../render/camera';
import { type ContractCase, contractCase, type Stage } from './stage';

/** Records each press and release of some codes, as the systems of a game see them. */
function watch(stage: Stage, ...codes: string[]): [InputManager, string[]] {
  const input = stage.scene.use(InputManagerKey);
  const seen: string[] = [];
  class Watch extends System {
    override update(): void {
      for (const code of codes) {
        if (input.isJustPressed(code)) seen.push(`+${code}`);
        if (input.isJustReleased(code)) seen.push(`-${code}`);
      }
    }
  }
  stage.scene.addSystem(new Watch());
  return [input, seen];
}

/** An engine may hold input back until its next frame. */
async function settle({ rig }: Stage): Promise<void> {
  for (let i = 0; i < 3; i++) await rig.frame();
}

async function pointer(stage: Stage): Promise<void> {
  const { mouse } = stage.rig.input!;
  const [input, seen] = watch(stage, 'Pointer');
  stage.scene.use(CameraKey).zoom = 2;
  await mouse('move', 100, 50);
  await settle(stage);
  stage.expectNear('The hovering pointer', [input.pointer.x, input.pointer.y], [100, 50], 1);
  await mouse('down', 100, 50);
  await mouse('move', 400, 300);
  await settle(stage);
  const { x, y, world, isDown } = input.pointer;
  stage.expectNear('The dragging pointer', [x, y, world.x, world.y], [400, 300, 320, 230], 1);
  stage.expect('Down, and how many', [isDown, input.pointers.length], [true, 1]);
  await mouse('up', 400, 300);
  await settle(stage);
  stage.expect('One click', [seen, input.pointers.length], [['+Pointer', '-Pointer'], 0]);
}

async function keys(stage: Stage): Promise<void> {
  const { key, blur } = stage.rig.input!;
  const codes = ['KeyW', 'ArrowLeft', 'Space', 'Digit1', 'Enter'];
  const [input, seen] = watch(stage, ...codes);
  for (const code of codes) {
    await key(code, true);
    await key(code, false);
    await settle(stage);
    stage.expect('A tap', seen.splice(0), [`+${code}`, `-${code}`]);
  }
  await key('KeyW', true);
  await settle(stage);
  await key('KeyW', true);
  await settle(stage);
  stage.expect('A held key that repeats', [seen.splice(0), input.isPressed('KeyW')], [['+KeyW'], true]);
  await blur();
  await settle(stage);
  stage.expect('After the focus went', [seen, input.isPressed('KeyW')], [['-KeyW'], false]);
  await key('KeyW', false);
}

/** @internal */
export const inputCases: ContractCase[] = [
  contractCase('input: pointer', pointer, true),
  contractCase('input: keys', keys, true),
];
