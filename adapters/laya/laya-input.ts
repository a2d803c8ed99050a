import { Disposer } from '../../core/hosting/disposer';
import { contains } from '../../core/hosting/node-tree';
import { PointerRelay } from '../../core/hosting/pointer-relay';
import { codeOfKey } from '../../core/input/key-codes';
import type { InputSink, PointerPhase } from '../../core/render/host';
import { type Event, requireLaya, type Sprite } from './laya-api';
import type { LayaSurface } from './laya-surface';
import { layaTree } from './laya-tree';

interface NativeEvent {
  type?: string;
  code?: string;
  target?: { tagName?: string; isContentEditable?: boolean } | null;
}

function nativeOf(event: Event): NativeEvent {
  return event.nativeEvent || {};
}

function codeOf(event: Event): string {
  return nativeOf(event).code || codeOfKey(event.keyCode) || '';
}

/** The engine hears every key of the page, also those for its own text fields and the page's. */
function isTyping(event: Event): boolean {
  const { stage, Input } = requireLaya();
  const { tagName = '', isContentEditable } = nativeOf(event).target || {};
  const inField = stage.focus instanceof Input && stage.focus.focus;
  return inField || isContentEditable === true || /^(INPUT|TEXTAREA|SELECT)$/.test(tagName);
}

/**
 * Every press bubbles up to the stage. The user's UI has taken one if it hit a node that listens for presses or was
 * set to block them, other than those that the game itself is in.
 */
function isTaken(target: Sprite | null, { root, owner }: LayaSurface): boolean {
  const { Event, Mesh2DRender, Sprite } = requireLaya();
  const isBeside = (node: Sprite | null): node is Sprite =>
    node instanceof Sprite && !contains(layaTree, node, root) && !contains(layaTree, node, owner);
  for (let node = target; isBeside(node); node = layaTree.parentOf(node)) {
    if ([Event.MOUSE_DOWN, Event.MOUSE_UP, Event.CLICK].some((type) => node!.hasListener(type))) return true;
  }
  if (!isBeside(target) || !target.mouseEnabled) return false;
  // 3.2 also enables every node above a button, such as the empty box that holds a whole HUD.
  const isBox = !Mesh2DRender && layaTree.childrenOf(target).some((child) => child.mouseEnabled);
  return !isBox || Boolean(target.texture) || target.graphics.cmds.length > 0;
}

/** @internal Returns a function that stops it. */
export function listenToLaya(surface: LayaSurface, sink: InputSink): () => void {
  const { stage, systemTimer, Event, InputManager } = requireLaya();
  const disposer = new Disposer();
  const on = (type: string, listener: (event: Event) => void, node: Sprite = stage): void => {
    node.on(type, sink, listener);
    disposer.add(() => node.off(type, sink, listener));
  };
  const relay = new PointerRelay(sink, surface, (id) =>
    InputManager.touches.some(({ touchId }) => touchId === id),
  );
  for (const node of surface.options.area === 'node' ? [stage, surface.root] : [stage]) {
    const report = (phase: PointerPhase, { touchId = 0, stageX, stageY }: Event): void =>
      relay.report(
        touchId,
        phase,
        (stageX - stage.width / 2) / stage.height,
        stageY / stage.height - 0.5,
        node !== stage,
      );
    const press = (event: Event): void => {
      if (!surface.takes(node !== stage)) return;
      relay.cancel(event.touchId ?? 0);
      if (!isTaken(event.target, surface)) report('down', event);
    };
    on(Event.MOUSE_DOWN, press, node);
    // A drag goes to where it began, so it is heard over a node that stops moves, too.
    for (const type of [Event.MOUSE_MOVE, Event.MOUSE_DRAG]) on(type, (event) => report('move', event), node);
    // 3.3 reports a touch that the system took away as a release, and 3.2 not at all.
    on(
      Event.MOUSE_UP,
      (event) => report(nativeOf(event).type === 'touchcancel' ? 'cancel' : 'up', event),
      node,
    );
  }
  on(Event.KEY_DOWN, (event) => !isTyping(event) && sink.key(codeOf(event), true));
  on(Event.KEY_UP, (event) => sink.key(codeOf(event), false));
  on(Event.BLUR, () => sink.blur());

  let hearsKeys = InputManager.keyEventsEnabled;
  const sweep = (): void => {
    relay.sweep();
    if (hearsKeys && !InputManager.keyEventsEnabled) sink.blur();
    hearsKeys = InputManager.keyEventsEnabled;
  };
  systemTimer.frameLoop(1, relay, sweep);
  disposer.add(() => systemTimer.clear(relay, sweep));
  return disposer.dispose;
}
