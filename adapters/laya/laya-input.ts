import type { Point } from '../../core/base/vec2';
import { Disposer } from '../../core/hosting/disposer';
import { codeOfKey } from '../../core/input/key-codes';
import type { InputSink, PointerPhase } from '../../core/render/host';
import { type Event, requireLaya } from './laya-api';

function codeOf({ nativeEvent, keyCode }: Event): string {
  return (nativeEvent as { code?: string } | null)?.code || (codeOfKey(keyCode) ?? '');
}

/** @internal Returns a function that stops it. */
export function listenToLaya(sink: InputSink): () => void {
  const { stage, Event, Browser } = requireLaya();
  const disposer = new Disposer();
  const on = (type: string, listener: (event: Event) => void): void => {
    stage.on(type, sink, listener);
    disposer.add(() => stage.off(type, sink, listener));
  };
  const lastSeen = new Map<number, Point>();
  const pointer =
    (phase: PointerPhase) =>
    ({ touchId: id = 0, stageX: x, stageY: y }: Event) => {
      if (phase === 'up') lastSeen.delete(id);
      else lastSeen.set(id, { x, y });
      sink.pointer(id, phase, x, y);
    };
  // The engine has no event for a touch that the system takes away, which would stay down for ever.
  disposer.listen<TouchEvent>(Browser.mainCanvas?.source, 'touchcancel', ({ changedTouches }) => {
    for (const { identifier: id } of Array.from(changedTouches)) {
      const at = lastSeen.get(id);
      if (lastSeen.delete(id)) sink.pointer(id, 'cancel', at!.x, at!.y);
    }
  });
  on(Event.MOUSE_DOWN, pointer('down'));
  on(Event.MOUSE_MOVE, pointer('move'));
  on(Event.MOUSE_UP, pointer('up'));
  on(Event.KEY_DOWN, (event) => sink.key(codeOf(event), true));
  on(Event.KEY_UP, (event) => sink.key(codeOf(event), false));
  on(Event.BLUR, () => sink.blur());
  on(Event.VISIBILITY_CHANGE, () => sink.blur());
  return disposer.dispose;
}
