/** What reading the files of the two editors has in common. */
import type { Editor, Picture, Place, Script } from '../../core/authoring/editor';
import { type Field, type Kind, storedNameOf } from '../../core/authoring/field';
import { MAX_DEPTH, MAX_NODES } from '../../core/authoring/level';
import type { Size } from '../../core/base/vec2';
import { textOf } from '../init/project-files';
import type { AssetIndex } from './asset-index';
import { BakeError, type Located } from './report';

/** How deeply prefabs may hold prefabs. */
const MAX_NESTING = 32;

/** Keeps the opening of one scene or prefab within the limits. */
export class Expansion {
  private nodes = 0;
  private readonly open: string[];

  constructor(private readonly file: string) {
    this.open = [file];
  }

  count(where: Located, depth: number, nodes = 1): void {
    if (depth > MAX_DEPTH)
      throw new BakeError(
        { ...where, path: `…${where.path.slice(-60)}` },
        `nodes nest more than ${MAX_DEPTH} deep`,
      );
    if ((this.nodes += nodes) > MAX_NODES)
      throw new BakeError(
        { file: this.file, path: '' },
        `with its prefabs, it has more than ${MAX_NODES} nodes`,
      );
  }

  /** Opens a prefab for the node that is an instance of it. */
  within<T>(prefab: string, user: Located, expand: () => T): T {
    const { open } = this;
    if (open.includes(prefab))
      throw new BakeError(
        user,
        `prefabs form a cycle: ${[...open.slice(open.indexOf(prefab)), prefab].join(' → ')}`,
      );
    if (open.length > MAX_NESTING) throw new BakeError(user, `prefabs nest more than ${MAX_NESTING} deep`);
    open.push(prefab);
    const result = expand();
    open.pop();
    return result;
  }
}

export const numberOr = (value: unknown, usual: number): number =>
  typeof value === 'number' ? value : usual;
export const listOf = <T>(value: readonly T[] | null | undefined): readonly T[] =>
  Array.isArray(value) ? value : [];

export abstract class FileEditor<N> implements Editor<N> {
  abstract readonly fullChannel: number;
  /** The files of the prefabs that fields refer to. */
  readonly prefabs = new Set<string>();
  private readonly managers = new Map<string, boolean>();

  /** @param kinds By the path of each generated script. Null where its component is gone. */
  constructor(
    protected readonly assets: AssetIndex,
    private readonly kinds: ReadonlyMap<string, Kind | null>,
  ) {}

  /** The topmost nodes of a file, and the size that it was laid out for, if it says. */
  abstract open(file: string, design: Size | null): { roots: readonly N[]; size: Size | null };
  abstract nameOf(node: N): string;
  abstract childrenOf(node: N): readonly N[];
  abstract placeOf(node: N): Place;
  abstract scriptsOf(node: N): readonly Script[];
  abstract pictureOf(node: N): Picture | null;
  protected abstract locate(node: N): Located;
  /** What `AssetIndex.find` takes for a stored asset. */
  protected abstract referenceOf(stored: unknown): unknown;

  keyOf(stored: unknown, field: Field, node: N): string {
    const where = this.locate(node);
    const reference = this.referenceOf(stored);
    const asset = this.assets.find(reference, where.file);
    if (asset === null)
      this.assets.report.miss(where, `The ${field.type} ${String(reference)} of the field ${field.name}`);
    if (asset === null) return '';
    if (field.type !== 'prefab') return this.assets.keyOf(asset, where);
    if (/\.(prefab|lh)$/.test(asset.path)) this.prefabs.add(asset.path);
    else this.note(node, 'A prefab that is a model');
    return this.assets.keyOf(asset);
  }

  /** Keel's scales multiply, so it cannot stretch a turned node along its parent's axes. */
  noteSkews(nodes: readonly N[], stretch = 1): void {
    for (const node of nodes) {
      const { rotation, scaleX, scaleY } = this.placeOf(node);
      if (Math.abs(stretch - 1) > 0.01 && Math.abs(Math.sin(rotation)) > 0.01)
        this.note(node, 'The skew of a turned node under an uneven scale');
      this.noteSkews(this.childrenOf(node), stretch * Math.abs(scaleX / scaleY));
    }
  }

  protected note(node: N, what: string): void {
    this.assets.report.note(this.locate(node), what);
  }

  private isManager(script: string): boolean {
    if (!this.managers.has(script))
      this.managers.set(
        script,
        /\bECSManager\b[^;]*['"]keel-ecs\//.test(textOf(this.assets.project.root, script) ?? ''),
      );
    return this.managers.get(script)!;
  }

  /** The script that a component of a node is, or else none, with a note of what is left behind. */
  protected scriptOf(node: N, type: string, values: Record<string, unknown>, isEnabled: boolean): Script[] {
    const path = this.assets.find(type)?.path;
    if (path && this.isManager(path)) return [];
    const kind = path === undefined ? undefined : this.kinds.get(path);
    const isLost = path === undefined && /^[\da-f]{5}[\w+/-]{18,31}$/.test(type);
    if (kind === null) this.assets.report.miss(this.locate(node), `The component of ${path}`);
    // In a project that has generated scripts, it may have been one.
    else if (isLost && this.kinds.size > 0) this.assets.report.miss(this.locate(node), `The script ${type}`);
    else if (kind === undefined)
      this.note(
        node,
        isLost ? `The script ${type} is missing` : path ? `The script ${path}` : `The component ${type}`,
      );
    if (!kind) return [];
    const known = ['node', 'enabled', 'scriptPath', ...kind.fields.map(storedNameOf)];
    for (const key of Object.keys(values))
      if (!key.startsWith('_') && !known.includes(key))
        this.note(node, `A value for ${key}, which ${kind.name} no longer has`);
    for (const field of kind.fields)
      if (listOf(values[storedNameOf(field)] as unknown[]).includes(null))
        this.note(node, `An item of ${kind.name}.${field.name} is empty, or what it named is gone`);
    return [{ kind, values, isEnabled }];
  }
}
