import type { Point } from '../../../core/base/vec2';
import { Disposer } from '../../../core/hosting/disposer';
import { codeOfKey } from '../../../core/input/key-codes';
import type { InputSink, PointerPhase } from '../../../core/render/host';
import { type Cc, type Node, requireCc, type Touch } from './cc2-api';

/** @internal Returns a function that stops it. */
export function listenToCocos2(root: Node, sink: InputSink): () => void {
  const cc = requireCc();
  const disposer = new Disposer();
  const report = (id: number, phase: PointerPhase, location: Point): void => {
    if (!root.isValid) return;
    const { x, y } = root.convertToNodeSpaceAR(
      cc.Camera.findCamera(root)?.getScreenToWorldPoint(location) ?? location,
    );
    sink.pointer(id, phase, x, -y);
  };
  const touches = (phase: PointerPhase) => (list: Touch[]) =>
    list.forEach((touch) => report(touch.getID() ?? 0, phase, touch.getLocation()));
  // A listener on a node would swallow the touches meant for the user's buttons. These hear what is left over.
  const definitions = [
    {
      event: cc.EventListener.TOUCH_ALL_AT_ONCE,
      onTouchesBegan: touches('down'),
      onTouchesMoved: touches('move'),
      onTouchesEnded: touches('up'),
      onTouchesCancelled: touches('cancel'),
    },
    { event: cc.EventListener.MOUSE, onMouseMove: (event: Touch) => report(0, 'move', event.getLocation()) },
  ];
  for (const definition of definitions) {
    const listener = cc.EventListener.create(definition);
    cc.internal.eventManager.addListener(listener, 1);
    disposer.add(() => cc.internal.eventManager.removeListener(listener));
  }

  const on = (
    target: Cc['systemEvent'],
    type: string,
    listener: (event: { keyCode: number }) => void,
  ): void => {
    target.on(type, listener);
    disposer.add(() => target.off(type, listener));
  };
  const blur = (): void => sink.blur();
  on(cc.systemEvent, 'keydown', ({ keyCode }) => sink.key(codeOfKey(keyCode) ?? '', true));
  on(cc.systemEvent, 'keyup', ({ keyCode }) => sink.key(codeOfKey(keyCode) ?? '', false));
  on(cc.game, cc.game.EVENT_HIDE, blur);
  disposer.listen(cc.game.canvas, 'blur', blur);
  disposer.listen(typeof window === 'undefined' ? null : window, 'blur', blur);
  return disposer.dispose;
}
