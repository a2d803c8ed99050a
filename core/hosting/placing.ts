import { checkChoice, checkName } from '../base/check';
import { contains, findNode, type NodeTree } from './node-tree';

/** How a game shares the screen with the user's own nodes. */
export interface SurfaceOptions {
  /**
   * Where it is drawn among them: on the `manager`'s node (the default), `under` or `over` them all, or `in` the node
   * of a name, behind that node's children. The name is looked up in each scene of the host.
   */
  place?: 'manager' | 'under' | 'over' | { in: string };
  /** What it fills: the `screen` (the default), or the rectangle of the manager's `node`, or of the one it is `in`. */
  area?: 'screen' | 'node';
  /** Moves the host's camera as Keel's own moves, so that the world stands still. Host physics needs that. */
  driveCamera?: boolean;
}

/** Returns the options with their defaults, or throws an error that names the wrong one. */
export function checkSurfaceOptions({
  place = 'manager',
  area = 'screen',
  driveCamera = false,
}: SurfaceOptions): Required<SurfaceOptions> {
  if (typeof place === 'object') checkName('The name in place: { in }', place?.in);
  else checkChoice('place, unless it is { in: name },', place, ['manager', 'under', 'over']);
  checkChoice('driveCamera', driveCamera, [true, false]);
  if (checkChoice('area', area, ['screen', 'node']) === 'node' && driveCamera)
    throw new Error(
      "driveCamera needs area: 'screen', since a node's rectangle would scroll with the camera.",
    );
  return { place, area, driveCamera };
}

/** How many look-ups are let pass after a search of the whole scene has found nothing. */
const PATIENCE = 30;

/** One of the user's nodes, in whichever scene the host is running. */
export class NodeFinder<N> {
  private node: N | null = null;
  private scene: N | null = null;
  private wait = 0;

  constructor(
    private readonly tree: NodeTree<N>,
    private readonly except: N,
    private readonly test: (node: N) => boolean,
  ) {}

  /** @param era Anything that differs once the host has switched scene. */
  find(top: N, era: N | null): N | null {
    const { tree, node } = this;
    if (node !== null && tree.isAlive(node) && contains(tree, top, node)) return node;
    if (node === null && era === this.scene && this.wait-- > 0) return null;
    this.scene = era;
    this.wait = PATIENCE;
    return (this.node = findNode(tree, top, this.except, this.test));
  }
}
