import { nameOf } from '../base/class-data';
import { type ComponentType, infoOf } from './component';

/** @internal */
export interface Condition {
  all: ComponentType[];
  any: ComponentType[];
  none: ComponentType[];
  tag?: number | string;
  name?: string;
  nothing?: boolean;
}

/** Says which entities a system or query is about. Conditions add up; with none, every entity matches. */
export class Matcher {
  /** @internal */
  readonly condition: Condition = { all: [], any: [], none: [] };

  private constructor() {}

  /** A matcher with no condition yet. */
  static empty(): Matcher {
    return new Matcher();
  }

  /** Entities that have every one of these components. */
  static all(...types: ComponentType[]): Matcher {
    return new Matcher().all(...types);
  }

  /** Entities that have at least one of these components. */
  static any(...types: ComponentType[]): Matcher {
    return new Matcher().any(...types);
  }

  /** Entities that have none of these components. */
  static none(...types: ComponentType[]): Matcher {
    return new Matcher().none(...types);
  }

  /** Entities whose `tag` is this number, or whose `tags` hold this string. */
  static byTag(tag: number | string): Matcher {
    return new Matcher().withTag(tag);
  }

  /** Entities with this name. */
  static byName(name: string): Matcher {
    return new Matcher().withName(name);
  }

  /** No entity at all, for a system that only wants its hooks. */
  static nothing(): Matcher {
    const matcher = new Matcher();
    matcher.condition.nothing = true;
    return matcher;
  }

  /** Also requires every one of these components. */
  all(...types: ComponentType[]): this {
    return this.extend('all', types);
  }

  /** Also requires at least one of these components. */
  any(...types: ComponentType[]): this {
    return this.extend('any', types);
  }

  /** Also rules out each of these components. */
  none(...types: ComponentType[]): this {
    return this.extend('none', types);
  }

  /** Also requires a tag. */
  withTag(tag: number | string): this {
    this.condition.tag = tag;
    return this;
  }

  /** Also requires a name. */
  withName(name: string): this {
    this.condition.name = name;
    return this;
  }

  /** The conditions in words, such as `all(Position) none(Frozen)`. */
  toString(): string {
    const { tag, name, nothing } = this.condition;
    const parts = (['all', 'any', 'none'] as const)
      .filter((kind) => this.condition[kind].length > 0)
      .map((kind) => `${kind}(${this.condition[kind].map(nameOf).join(', ')})`);
    if (tag !== undefined) parts.push(`tag(${tag})`);
    if (name !== undefined) parts.push(`name(${name})`);
    return nothing ? 'nothing' : parts.join(' ') || 'everything';
  }

  private extend(kind: 'all' | 'any' | 'none', types: ComponentType[]): this {
    types.forEach(infoOf);
    // A new array, since a scene's lists keep the old one.
    this.condition[kind] = this.condition[kind].concat(types);
    return this;
  }
}
