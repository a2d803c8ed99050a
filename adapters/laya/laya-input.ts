import { Disposer } from '../../core/hosting/disposer';
import { codeOfKey } from '../../core/input/key-codes';
import type { InputSink, PointerPhase } from '../../core/render/host';
import { type Event, requireLaya } from './laya-api';

function codeOf({ nativeEvent, keyCode }: Event): string {
  return (nativeEvent as { code?: string } | null)?.code || (codeOfKey(keyCode) ?? '');
}

/** @internal Returns a function that stops it. */
export function listenToLaya(sink: InputSink): () => void {
  const { stage, Event } = requireLaya();
  const disposer = new Disposer();
  const on = (type: string, listener: (event: Event) => void): void => {
    stage.on(type, sink, listener);
    disposer.add(() => stage.off(type, sink, listener));
  };
  const pointer = (phase: PointerPhase) => (event: Event) =>
    sink.pointer(event.touchId ?? 0, phase, event.stageX, event.stageY);
  on(Event.MOUSE_DOWN, pointer('down'));
  on(Event.MOUSE_MOVE, pointer('move'));
  on(Event.MOUSE_UP, pointer('up'));
  on(Event.KEY_DOWN, (event) => sink.key(codeOf(event), true));
  on(Event.KEY_UP, (event) => sink.key(codeOf(event), false));
  on(Event.BLUR, () => sink.blur());
  on(Event.VISIBILITY_CHANGE, () => sink.blur());
  return disposer.dispose;
}
