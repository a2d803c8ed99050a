import type { Point } from '../../core/base/vec2';
import { Disposer } from '../../core/hosting/disposer';
import { insetsOutside } from '../../core/hosting/insets';
import type { Insets } from '../../core/render/host';

/** Measuring lays the page out, so an answer is kept for this many milliseconds, or until a resize. */
const KEPT = 500;

/** @internal As `Host.watchHidden`. Older versions of Safari close a page with only `pagehide`. */
export function watchPage(page: Window, report: (hidden: boolean) => void): () => void {
  const disposer = new Disposer();
  const update = (): void => report(page.document.hidden);
  disposer.listen(page.document, 'visibilitychange', update);
  disposer.listen(page, 'pagehide', () => report(true));
  disposer.listen(page, 'pageshow', update);
  return disposer.dispose;
}

/** Only a style can read `env()`. */
function insetsOfPage(page: Document): number[] {
  const probe = page.documentElement.appendChild(page.createElement('div'));
  const padding = ['top', 'right', 'bottom', 'left'].map((side) => `env(safe-area-inset-${side})`);
  probe.style.cssText = `position:fixed;padding:${padding.join(' ')}`;
  const style = page.defaultView!.getComputedStyle(probe);
  const sides = [style.paddingTop, style.paddingRight, style.paddingBottom, style.paddingLeft].map(
    parseFloat,
  );
  probe.remove();
  return sides;
}

function measure(canvas: HTMLCanvasElement): Insets {
  const { innerWidth, innerHeight } = canvas.ownerDocument.defaultView!;
  const box = canvas.getBoundingClientRect();
  // A side with nothing on it covers nothing, even of a canvas that is scrolled past it.
  const [top, right, bottom, left] = insetsOfPage(canvas.ownerDocument).map((side) => side || -Infinity);
  const locate = (x: number, y: number): Point => ({
    x: ((x - box.left) * canvas.width) / box.width,
    y: ((y - box.top) * canvas.height) / box.height,
  });
  return insetsOutside([locate(left, top), locate(innerWidth - right, innerHeight - bottom)], canvas);
}

/** @internal Makes `Host.measureInsets` for a canvas of a page. */
export function insetsOfCanvas(canvas: HTMLCanvasElement): () => Insets {
  let insets: Insets;
  let [due, width, height] = [0, 0, 0];
  return () => {
    if (Date.now() < due && width === canvas.width && height === canvas.height) return insets;
    [due, width, height] = [Date.now() + KEPT, canvas.width, canvas.height];
    return (insets = measure(canvas));
  };
}
