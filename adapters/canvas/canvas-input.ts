import { Disposer } from '../../core/hosting/disposer';
import type { InputSink, PointerPhase } from '../../core/render/host';

const PHASES: readonly PointerPhase[] = ['down', 'move', 'up', 'cancel'];
/** These would scroll the page. */
const SCROLLING_KEYS = /^(Arrow|Space)/;

/** @internal Reports the input of a DOM canvas. Returns a function that stops it. */
export function listenToCanvas(canvas: HTMLCanvasElement, sink: InputSink): () => void {
  const disposer = new Disposer();
  const view = canvas.ownerDocument.defaultView!;
  const { touchAction } = canvas.style;
  canvas.style.touchAction = 'none';
  disposer.add(() => (canvas.style.touchAction = touchAction));
  for (const phase of PHASES) {
    // A drag that leaves the canvas must still move and end, whatever the page's elements stop.
    disposer.listen<PointerEvent>(
      phase === 'down' ? canvas : view,
      `pointer${phase}`,
      (event) => {
        if (event.button > 0) return;
        const box = canvas.getBoundingClientRect();
        const x = ((event.clientX - box.left) * canvas.width) / box.width;
        const y = ((event.clientY - box.top) * canvas.height) / box.height;
        sink.pointer(event.pointerType === 'mouse' ? 0 : event.pointerId, phase, x, y);
      },
      true,
    );
  }
  disposer.listen<KeyboardEvent>(view, 'keydown', (event) => {
    if (event.target !== canvas && event.target !== canvas.ownerDocument.body) return;
    if (SCROLLING_KEYS.test(event.code)) event.preventDefault();
    sink.key(event.code, true);
  });
  disposer.listen<KeyboardEvent>(view, 'keyup', (event) => sink.key(event.code, false), true);
  disposer.listen(view, 'blur', () => sink.blur());
  return disposer.dispose;
}
