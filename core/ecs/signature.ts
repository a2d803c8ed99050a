import { type ComponentType, infoOf, type TypeInfo } from './component';
import type { EntityList } from './entity-list';
import type { Condition } from './matcher';
import type { Table } from './packed/table';

/** @internal What adding or removing one component type does to an entity of some signature. */
export interface Edge {
  readonly to: Signature;
  readonly enters: readonly EntityList[];
  readonly leaves: readonly EntityList[];
  /** Whether it enters or leaves any. */
  readonly relists: boolean;
}

/** @internal A set of component types. Entities with the same types share one. */
export class Signature {
  /** The lists whose conditions this set meets. */
  lists: readonly EntityList[] = [];
  /** By type id: the edge that adds that type, and the one that removes it. */
  adds: (Edge | undefined)[] = [];
  removes: (Edge | undefined)[] = [];
  /** Whether any of the types has a hook to call. */
  readonly hooked: boolean;
  /** Whether any of the types is packed. */
  readonly packed: boolean;
  /** The packed fields of its entities that are switched on, and of the others. */
  table: Table | null = null;
  unlistedTable: Table | null = null;

  /** @param types In the order of their ids. */
  constructor(readonly types: readonly TypeInfo[]) {
    this.hooked = types.some((info) => info.hooked);
    this.packed = types.some((info) => info.layout !== null);
  }

  /** Whether the types are those that a condition asks for. */
  meets({ all, any, none, nothing }: Condition): boolean {
    const has = (type: ComponentType): boolean => this.has(infoOf(type).id);
    return !nothing && all.every(has) && !none.some(has) && (any.length === 0 || any.some(has));
  }

  has(id: number): boolean {
    return this.types.some((info) => info.id === id);
  }
}

/** @internal The signatures of one scene and the edges between them, each worked out once. */
export class SignatureGraph {
  private readonly signatures = new Map<string, Signature>();
  readonly lists: EntityList[] = [];
  readonly root = this.of([]);

  of(types: readonly TypeInfo[]): Signature {
    const key = types.map((info) => info.id).join();
    const known = this.signatures.get(key);
    if (known !== undefined) return known;
    const signature = new Signature(types);
    signature.lists = this.lists.filter((list) => signature.meets(list.condition));
    this.signatures.set(key, signature);
    return signature;
  }

  /** The edge that adds a type, or null if `from` has it. */
  adding(from: Signature, info: TypeInfo): Edge | null {
    if (from.has(info.id)) return null;
    const types = from.types.concat(info).sort((a, b) => a.id - b.id);
    return (from.adds[info.id] = this.edge(from, types));
  }

  /** The edge that removes a type, or null if `from` lacks it. */
  removing(from: Signature, info: TypeInfo): Edge | null {
    if (!from.has(info.id)) return null;
    const types = from.types.filter((other) => other !== info);
    return (from.removes[info.id] = this.edge(from, types));
  }

  addList(list: EntityList): void {
    this.lists.push(list);
    this.signatures.forEach((signature) => {
      if (signature.meets(list.condition)) signature.lists = signature.lists.concat(list);
      signature.adds = [];
      signature.removes = [];
    });
  }

  private edge(from: Signature, types: readonly TypeInfo[]): Edge {
    const to = this.of(types);
    const enters = to.lists.filter((list) => from.lists.indexOf(list) < 0);
    const leaves = from.lists.filter((list) => to.lists.indexOf(list) < 0);
    return { to, enters, leaves, relists: enters.length + leaves.length > 0 };
  }
}
