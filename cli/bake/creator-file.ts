/** Opens a `.scene` or a `.prefab` into linked objects, with its prefabs' instances filled in as the engine does it. */
import { show } from '../../core/base/check';
import { hasOwn } from '../../core/base/collections';
import type { AssetIndex } from './asset-index';
import { Expansion, listOf } from './file-editor';
import { BakeError, type Located } from './report';

/** A node, a component or a value. It has no prototype, so any key is only data. */
export interface Item {
  [key: string]: unknown;
  __type__?: string;
  _name?: string;
  _children?: Item[];
  _components?: Item[];
  _prefab?: PrefabInfo | null;
  __prefab?: { fileId: string } | null;
}

interface Aimed {
  targetInfo?: { localID: string[] };
}
interface Override extends Aimed {
  propertyPath: string[];
  value: unknown;
}
interface PrefabInfo {
  fileId: string;
  asset?: { __uuid__?: string };
  instance?: Instance | null;
  targetOverrides?: (Override & { source: Item; sourceInfo?: { localID: string[] }; target: Item })[];
}
interface Instance {
  fileId: string;
  mountedChildren?: (Aimed & { nodes: Item[] })[];
  mountedComponents?: (Aimed & { components: Item[] })[];
  removedComponents?: { localID: string[] }[];
  propertyOverrides?: Override[];
}

/** The nodes and components of an instance, by their paths of ids. */
type Targets = Map<string, Item>;

const MAX_VALUE_DEPTH = 64;
const MAX_LIST = 100_000;
const isObject = (value: unknown): value is Item => typeof value === 'object' && value !== null;
const isNode = (value: unknown): value is Item =>
  isObject(value) && /^cc\.(Node|Scene|PrivateNode)$/.test(String(value.__type__));
const blank = (): Item => Object.create(null) as Item;

function assign(target: unknown, path: readonly string[], value: unknown): void {
  const last = path[path.length - 1];
  for (const key of path.slice(0, -1)) target = isObject(target) && hasOwn(target, key) ? target[key] : null;
  if (!isObject(target) || last === undefined) return;
  if (!Array.isArray(target)) target[last] = value;
  else if (last === 'length')
    target.length = Math.min(MAX_LIST + 1, Math.max(0, Math.floor(Number(value)) || 0));
  else if (/^\d+$/.test(last) && +last < target.length) target[+last] = value;
}

export class CreatorFile {
  /** The file that each node comes from. */
  readonly files = new Map<Item, string>();
  readonly root: Item;
  private readonly expansion: Expansion;
  private readonly targets = new Map<Item, Targets>();

  constructor(
    private readonly assets: AssetIndex,
    file: string,
  ) {
    this.expansion = new Expansion(file);
    this.root = this.open(file, blank(), null, 0);
  }

  /** Reads a file, with its topmost node written into `root`. */
  private open(file: string, root: Item, user: Located | null, depth: number): Item {
    const rows = this.assets.read(file, user) as Item[];
    const fail = (problem: string): never => {
      throw new BakeError({ file, path: '' }, problem);
    };
    const top = Array.isArray(rows)
      ? ((rows[0]?.scene ?? rows[0]?.data) as Item | undefined)?.__id__
      : undefined;
    if (typeof top !== 'number' || !isNode(rows[top]))
      return fail('it is not a scene or a prefab of Creator 3');
    if ('_trs' in rows[top] || '_anchorPoint' in rows[top])
      fail('it is from Creator 2. Open and save it in Creator 3');
    this.expansion.count({ file, path: '' }, depth, rows.length / 50);
    const items = rows.map((_, i) => (i === top ? root : blank()));
    const copy = (value: unknown, level: number, row: Item, into?: Item): unknown => {
      if (!isObject(value)) return value;
      if (level > MAX_VALUE_DEPTH) fail(`a value nests more than ${MAX_VALUE_DEPTH} deep`);
      if (Array.isArray(value)) return value.map((item) => copy(item, level + 1, row));
      if (level > 0 && '__id__' in value) {
        if (typeof value.__id__ === 'number' && items[value.__id__]) return items[value.__id__];
        const owner = rows[(row.node as Item | undefined)?.__id__ as number] ?? row;
        throw new BakeError(
          { file, path: String(owner?._name ?? '') },
          `it is damaged: it refers to object ${show(value.__id__)}, which is not in the file`,
        );
      }
      into ??= blank();
      for (const key of Object.keys(value)) into[key] = copy(value[key], level + 1, row);
      return into;
    };
    rows.forEach((row, i) => copy(row, 0, row, items[i]));
    const overrides = listOf(root._prefab?.targetOverrides);
    if (root._prefab) root._prefab.instance = null;
    this.files.set(root, file);
    this.visitChildren(root, { file, path: root.__type__ === 'cc.Scene' ? '' : String(root._name) }, depth);
    for (const each of overrides) {
      const source = each?.sourceInfo ? this.find(each.source, each.sourceInfo) : each?.source;
      const target = this.find(each?.target, each?.targetInfo);
      if (target) assign(source, listOf(each.propertyPath), target);
    }
    return root;
  }

  private visitChildren(node: Item, where: Located, depth: number): void {
    node._components = listOf(node._components).filter(isObject);
    node._children = listOf(node._children).filter(
      (child) => child !== null && this.visit(child, where, depth + 1),
    );
  }

  /** Returns whether the node is to be kept. */
  private visit(node: Item, above: Located, depth: number): boolean {
    if (!isNode(node)) throw new BakeError(above, 'it is damaged: one of its children is not a node');
    const instance = node._prefab?.instance;
    const named = listOf(instance?.propertyOverrides).find((each) => each?.propertyPath?.[0] === '_name');
    const where = {
      file: above.file,
      path: `${above.path}${above.path && '/'}${String(node._name ?? named?.value ?? '')}`,
    };
    if (this.files.has(node)) throw new BakeError(where, 'it is damaged: the node is in the tree twice');
    this.files.set(node, where.file);
    this.expansion.count(where, depth);
    if (instance) return this.instantiate(node, instance, where, depth);
    this.visitChildren(node, where, depth);
    return true;
  }

  private instantiate(node: Item, instance: Instance, where: Located, depth: number): boolean {
    const uuid = node._prefab!.asset?.__uuid__;
    const prefab = this.assets.find(uuid)?.path;
    if (prefab === undefined) this.assets.report.miss(where, `The prefab ${uuid}`);
    else if (!prefab.endsWith('.prefab')) this.assets.report.note(where, 'A model');
    if (!prefab?.endsWith('.prefab')) return false;
    this.expansion.within(prefab, where, () => this.open(prefab, node, where, depth));
    this.files.set(node, where.file);
    node._prefab = { ...node._prefab!, instance };
    const targets: Targets = new Map();
    const owners = new Map<Item | undefined, Item>();
    const map = (each: Item, prefix: string): void => {
      if (each !== node && each._prefab?.instance) prefix += `${each._prefab.instance.fileId} `;
      if (each._prefab) targets.set(prefix + each._prefab.fileId, each);
      for (const component of each._components!) {
        owners.set(component, each);
        if (component.__prefab) targets.set(prefix + component.__prefab.fileId, component);
      }
      for (const child of each._children!) map(child, prefix);
    };
    map(node, '');
    this.targets.set(node, targets);
    const find = (info?: { localID: string[] }): Item | undefined => this.find(node, info);
    for (const each of listOf(instance.mountedChildren)) {
      const parent = find(each?.targetInfo);
      if (!isNode(parent))
        this.assets.report.note(where, 'Children that were added to a node that its prefab no longer has');
      else
        for (const child of listOf(each.nodes))
          if (child && this.visit(child, where, depth + 1)) parent._children!.push(child);
    }
    for (const info of listOf(instance.removedComponents)) {
      const owner = owners.get(find(info));
      if (owner) owner._components = owner._components!.filter((component) => component !== find(info));
    }
    for (const each of listOf(instance.mountedComponents))
      find(each?.targetInfo)?._components?.push(...listOf(each.components).filter(isObject));
    for (const each of listOf(instance.propertyOverrides)) {
      const path = listOf(each?.propertyPath);
      // The editor never overrides the tree itself, and an override that did could make it endless.
      if (!/^_(children|components|prefab)$/.test(path[0])) assign(find(each?.targetInfo), path, each?.value);
    }
    return true;
  }

  private find(instance: Item | undefined, info?: { localID: string[] }): Item | undefined {
    return instance && this.targets.get(instance)?.get(listOf(info?.localID).join(' '));
  }
}
