import { type EventKeyboard, type EventMouse, type EventTouch, Game, game, Input, input, KeyCode } from 'cc';
import { Disposer } from '../../core/hosting/disposer';
import { codeOfKey } from '../../core/input/key-codes';
import type { InputSink, PointerPhase } from '../../core/render/host';
import type { CocosSurface } from './cocos-surface';

function codeOf({ keyCode }: EventKeyboard): string {
  if (keyCode === KeyCode.SHIFT_RIGHT) return 'ShiftRight';
  if (keyCode === KeyCode.CTRL_RIGHT) return 'ControlRight';
  if (keyCode === KeyCode.ALT_RIGHT) return 'AltRight';
  return keyCode === KeyCode.NUM_ENTER ? 'NumpadEnter' : (codeOfKey(keyCode) ?? '');
}

/** @internal Returns a function that stops it. */
export function listenToCocos(surface: CocosSurface, sink: InputSink): () => void {
  const disposer = new Disposer();
  const on = <E>(type: Input.EventType, listener: (event: E) => void): void => {
    input.on(type as typeof Input.EventType.TOUCH_START, listener as () => void);
    disposer.add(() => input.off(type as typeof Input.EventType.TOUCH_START, listener as () => void));
  };
  const report = (id: number, phase: PointerPhase, event: EventTouch | EventMouse): void => {
    const { x, y } = surface.locate(event.getLocationX(), event.getLocationY());
    sink.pointer(id, phase, x, y);
  };
  // A click also arrives as a touch, so the mouse is heard only for hovering.
  const { TOUCH_START, TOUCH_MOVE, TOUCH_END, TOUCH_CANCEL, MOUSE_MOVE, KEY_DOWN, KEY_UP } = Input.EventType;
  const touches = [
    [TOUCH_START, 'down'],
    [TOUCH_MOVE, 'move'],
    [TOUCH_END, 'up'],
    [TOUCH_CANCEL, 'cancel'],
  ] as const;
  for (const [type, phase] of touches)
    on<EventTouch>(type, (event) => report(event.getID() ?? 0, phase, event));
  on<EventMouse>(MOUSE_MOVE, (event) => report(0, 'move', event));
  on<EventKeyboard>(KEY_DOWN, (event) => sink.key(codeOf(event), true));
  on<EventKeyboard>(KEY_UP, (event) => sink.key(codeOf(event), false));

  const blur = (): void => sink.blur();
  game.on(Game.EVENT_HIDE, blur);
  disposer.add(() => game.off(Game.EVENT_HIDE, blur));
  // Keys are read on the canvas, so one released after that loses the focus is never reported.
  disposer.listen(game.canvas, 'blur', blur);
  disposer.listen(typeof window === 'undefined' ? null : window, 'blur', blur);
  return disposer.dispose;
}
