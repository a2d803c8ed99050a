import {
  Director,
  director,
  type EventKeyboard,
  type EventMouse,
  type EventTouch,
  game,
  Input,
  input,
  KeyCode,
} from 'cc';
import type { Point } from '../../core/base/vec2';
import { PointerRelay } from '../../core/hosting/pointer-relay';
import { codeOfKey } from '../../core/input/key-codes';
import type { InputSink, PointerPhase } from '../../core/render/host';
import type { CocosSurface } from './cocos-surface';
import { CreatorListeners } from './shared/creator-input';

function codeOf({ keyCode }: EventKeyboard): string {
  if (keyCode === KeyCode.SHIFT_RIGHT) return 'ShiftRight';
  if (keyCode === KeyCode.CTRL_RIGHT) return 'ControlRight';
  if (keyCode === KeyCode.ALT_RIGHT) return 'AltRight';
  return keyCode === KeyCode.NUM_ENTER ? 'NumpadEnter' : (codeOfKey(keyCode) ?? '');
}

/** @internal `input` hears only what none of the user's nodes took. Returns a function that stops it. */
export function listenToCocos(surface: CocosSurface, sink: InputSink): () => void {
  const listeners = new CreatorListeners();
  // The first versions of 3.8 cannot be asked.
  const relay = new PointerRelay(sink, surface, (id) => !input.getTouch || input.getTouch(id) !== undefined);
  const report = (id: number | null, phase: PointerPhase, location: Point, hitRoot = false): void => {
    if (surface.eye?.fromWindow(location)) relay.report(id ?? 0, phase, location.x, location.y, hitRoot);
  };
  // A native build holds events back until the frame, and by then a touch has its latest position.
  const touch = (event: EventTouch, phase: PointerPhase, hitRoot = false): void =>
    report(event.getID(), phase, phase === 'down' ? event.getStartLocation() : event.getLocation(), hitRoot);
  const { TOUCH_START, TOUCH_MOVE, TOUCH_END, TOUCH_CANCEL, MOUSE_MOVE, KEY_DOWN, KEY_PRESSING, KEY_UP } =
    Input.EventType;
  const events = { down: TOUCH_START, move: TOUCH_MOVE, up: TOUCH_END, cancel: TOUCH_CANCEL };
  for (const phase of Object.keys(events) as PointerPhase[])
    listeners.on<EventTouch>(input, events[phase], (event) => touch(event, phase));
  // A click also arrives as a touch, so the mouse is heard only for hovering.
  const hover = (event: EventMouse): void => report(0, 'move', event.getLocation());
  listeners.on(input, MOUSE_MOVE, hover);
  if (surface.options.area === 'node') {
    listeners.watchRoot<EventTouch>(surface.root, { events, endCode: TOUCH_END }, (event, phase) =>
      touch(event, phase, true),
    );
    listeners.on(surface.root, MOUSE_MOVE, hover);
  }
  // Where the engine itself has missed a release, it takes the next press for a repeat.
  for (const type of [KEY_DOWN, KEY_PRESSING, KEY_UP])
    listeners.on<EventKeyboard>(input, type, (event) => sink.key(codeOf(event), type !== KEY_UP));

  listeners.on(director, Director.EVENT_BEFORE_DRAW, () => relay.sweep());
  listeners.watchPage(game.canvas, sink, relay);
  return listeners.dispose;
}
