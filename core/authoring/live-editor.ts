/** Reads the nodes and the prefabs of a running engine. */
import { ownData } from '../base/class-data';
import type { Size } from '../base/vec2';
import { contains } from '../hosting/node-tree';
import type { Surface } from '../hosting/surface';
import type { Editor, Place, Script } from './editor';
import type { Field, Kind } from './field';
import { prefabKeyOf } from './level';
import { NodeLink } from './node-link';
import { pathsOf, type ReadNode, readNodes } from './read-nodes';
import { Template } from './template';

/** @internal What an adapter says of its engine's nodes. */
export interface EngineNodes<N> {
  readonly fullChannel: number;
  /** The design resolution of the project. */
  designSize(): Size;
  /** From the back to the front. */
  childrenOf(node: N): readonly N[];
  placeOf(node: N): Place;
  componentsOf(node: N): readonly { enabled: boolean }[];
  /** Whether the node itself draws or does anything, apart from generated scripts. */
  isBusy(node: N): boolean;
  /** `folder` is the manager's `assets` setting. */
  keyOf(asset: unknown, type: string, folder: string | undefined): string;
  /** Lends the root node of a prefab. */
  openPrefab<T>(prefab: object, read: (root: N) => T): T;
}

/** @internal */
export interface Reading<N> {
  readonly template: Template;
  readonly nodes: readonly ReadNode<N>[];
}

/** @internal */
export class LiveEditor<N extends object> implements Editor<N> {
  readonly fullChannel: number;
  /** The prefabs that fields refer to, which the engine has loaded with their scene. */
  readonly prefabs = new Map<string, object>();
  /** Nodes that are not read again, with all that is under them. */
  readonly taken = new WeakSet<N>();
  /** Where nodes were before Keel first moved them. */
  private static readonly places = new WeakMap<object, Place>();
  private readonly templates = new WeakMap<object, Template>();

  constructor(
    private readonly engine: EngineNodes<N>,
    private readonly surface: Surface<N>,
    private readonly folder: string | undefined,
  ) {
    this.fullChannel = engine.fullChannel;
    this.taken.add(surface.root);
  }

  nameOf(node: N): string {
    return this.surface.tree.nameOf(node);
  }

  childrenOf(node: N): readonly N[] {
    return this.engine
      .childrenOf(node)
      .filter((child) => !this.taken.has(child) && this.surface.tree.isAlive(child));
  }

  placeOf(node: N): Place {
    return LiveEditor.places.get(node) ?? this.engine.placeOf(node);
  }

  scriptsOf(node: N): Script[] {
    const scripts: Script[] = [];
    for (const values of this.engine.componentsOf(node)) {
      const kind = ownData<() => Kind>(values.constructor, '$kind');
      if (kind) scripts.push({ kind: kind(), isEnabled: values.enabled, values });
    }
    return scripts;
  }

  keyOf(asset: unknown, { type }: Field): string {
    const key = this.engine.keyOf(asset, type, this.folder);
    if (type !== 'prefab') return key;
    this.prefabs.set(prefabKeyOf(key), asset as object);
    return prefabKeyOf(key);
  }

  /** Takes the authored nodes under a node. `mark` begins their paths. */
  readPlaced(holder: N, mark: string): Reading<N> {
    const { tree, owner, root } = this.surface;
    const { entities, nodes } = readNodes(this, this.childrenOf(holder), false);
    const template = new Template(entities);
    const read = (nodes as ReadNode<N>[]).map((each) => ({ ...each, path: mark + each.path }));
    read.forEach(({ node, ...link }, i) => {
      // Keel hides the node of an entity that is gone, and must not hide itself.
      if (contains(tree, node, owner) || contains(tree, node, root) || !this.shows(node)) return;
      const isNested = entities[i].parent !== undefined;
      template.parts[i].makers.push(() => Object.assign(new NodeLink(), link, { isNested }));
    });
    for (const { node } of read) {
      LiveEditor.places.set(node, this.placeOf(node));
      if (!contains(tree, node, owner)) this.taken.add(node);
    }
    return { template, nodes: read };
  }

  /** A prefab that holds nothing of the engine's own costs no node when it is spawned. */
  readPrefab(key: string, prefab: object): Template {
    if (!this.templates.has(prefab)) {
      this.engine.openPrefab(prefab, (top) => {
        const { entities, nodes } = readNodes(this, [top], true);
        const template = new Template(entities);
        const start = nodes[0]!.path.length + 1;
        (nodes as ReadNode<N>[]).forEach(({ node, path, ...link }, i) => {
          if (!this.shows(node)) return;
          const inside = { path: path.slice(start), isNested: true };
          template.parts[i].makers.push((made) =>
            Object.assign(new NodeLink(), link, i === 0 ? { prefab: key } : { ...inside, root: made[0] }),
          );
        });
        this.templates.set(prefab, template);
      });
    }
    return this.templates.get(prefab)!;
  }

  /** The node at a path under another. */
  findUnder(holder: N, path: string, above = ''): N | null {
    const children = this.engine.childrenOf(holder);
    const paths = pathsOf(
      above,
      children.map((child) => this.nameOf(child)),
    );
    for (let i = 0; i < paths.length; i++) {
      const found =
        paths[i] === path
          ? children[i]
          : path.indexOf(paths[i]) === 0 && this.findUnder(children[i], path, paths[i]);
      if (found) return found;
    }
    return null;
  }

  private shows(node: N): boolean {
    return this.engine.isBusy(node) || this.engine.childrenOf(node).some((child) => this.shows(child));
  }
}
