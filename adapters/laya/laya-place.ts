/** Where a LayaAir node lies, for the engine's nodes and for those in its files alike. */
import type { Place } from '../../core/authoring/editor';

type Placing = Pick<
  Place,
  'x' | 'y' | 'rotation' | 'scaleX' | 'scaleY' | 'active' | 'visible' | 'pivotX' | 'pivotY'
>;

/** @internal */
export function placeInLaya(node: Placing & { alpha: number }): Place {
  const { x, y, scaleX, scaleY, active, visible, pivotX, pivotY } = node;
  const rotation = node.rotation * (Math.PI / 180);
  return { x, y, rotation, scaleX, scaleY, opacity: node.alpha, fade: 1, active, visible, pivotX, pivotY };
}

/** @internal The engine sorts siblings only when it next draws. */
export function inLayaOrder<N>(children: readonly N[], orderOf: (child: N) => number): N[] {
  return children
    .map((child, i) => ({ child, i }))
    .sort((a, b) => orderOf(a.child) - orderOf(b.child) || a.i - b.i)
    .map(({ child }) => child);
}

/** @internal The key of a file, from its path in the project's `assets`. */
export function keyInLaya(path: string, folder = 'resources'): string {
  const root = `${folder.replace(/\/$/, '')}/`;
  if (path.indexOf(root) === 0) return path.slice(root.length);
  return root === '/' ? path : path.indexOf('/') < 0 ? `.:${path}` : path.replace('/', ':');
}
