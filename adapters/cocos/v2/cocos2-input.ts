import type { Point } from '../../../core/base/vec2';
import { PointerRelay } from '../../../core/hosting/pointer-relay';
import { codeOfKey } from '../../../core/input/key-codes';
import type { InputSink, PointerPhase } from '../../../core/render/host';
import { CreatorListeners } from '../shared/creator-input';
import { requireCc, type Touch, type TouchEvent } from './cc2-api';
import type { Cocos2Surface } from './cocos2-surface';

/** @internal Returns a function that stops it. */
export function listenToCocos2(surface: Cocos2Surface, sink: InputSink): () => void {
  const cc = requireCc();
  const listeners = new CreatorListeners();
  const relay = new PointerRelay(sink, surface);
  const report = (id: number, phase: PointerPhase, { x, y }: Point, hitRoot = false): void => {
    const { center, height } = cc.visibleRect;
    relay.report(id, phase, (x - center.x) / height, (center.y - y) / height, hitRoot);
  };
  // The list that the engine passes lacks the wrong touch when one of several was swallowed. The event has them all.
  const touches = (phase: PointerPhase) => (_: Touch[], event: { getTouches(): Touch[] }) =>
    event.getTouches().forEach((touch) => report(touch.getID() ?? 0, phase, touch.getLocation()));
  // With a priority above zero, these come after the user's nodes. Only the first kind is spared what those take.
  const definitions = [
    {
      event: cc.EventListener.TOUCH_ONE_BY_ONE,
      onTouchBegan: (touch: Touch) => (report(touch.getID() ?? 0, 'down', touch.getLocation()), false),
    },
    {
      event: cc.EventListener.TOUCH_ALL_AT_ONCE,
      onTouchesMoved: touches('move'),
      onTouchesEnded: touches('up'),
      onTouchesCancelled: touches('cancel'),
    },
    { event: cc.EventListener.MOUSE, onMouseMove: (event: Touch) => report(0, 'move', event.getLocation()) },
  ];
  for (const definition of definitions) {
    const listener = cc.EventListener.create(definition);
    cc.internal.eventManager.addListener(listener, 1);
    listeners.add(() => cc.internal.eventManager.removeListener(listener));
  }
  if (surface.options.area === 'node') {
    const events = { down: 'touchstart', move: 'touchmove', up: 'touchend', cancel: 'touchcancel' };
    listeners.watchRoot<TouchEvent>(
      surface.root,
      { events, endCode: cc.Event.EventTouch.ENDED },
      ({ touch }, phase) => report(touch.getID() ?? 0, phase, touch.getLocation(), true),
    );
    listeners.on<Touch>(surface.root, 'mousemove', (event) => report(0, 'move', event.getLocation()));
  }

  for (const type of ['keydown', 'keyup']) {
    const down = type === 'keydown';
    listeners.on<{ keyCode: number }>(cc.systemEvent, type, ({ keyCode }) =>
      sink.key(codeOfKey(keyCode) ?? '', down),
    );
  }
  listeners.on(cc.director, cc.Director.EVENT_BEFORE_DRAW, () => relay.sweep());
  listeners.watchPage(cc.game.canvas, sink, relay);
  return listeners.dispose;
}
