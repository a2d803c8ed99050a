import { Component, type ComponentType, type Described, infoOf } from './component';
import type { Entity } from './entity';
import type { BareEntities } from './packed/bare';

/** One component type's instances, by entity index. It may end before the last entity. */
export type Column = (Component | null)[];

/** @internal An empty column. Each starts with a null, so that all are arrays of one kind to the JavaScript engine. */
export const NONE: Column = [null];

/**
 * @internal The columns of one scene.
 *
 * No two classes have the same shape, so reading an id from a class is slow in a game that has many. The first four
 * classes that a system asks for are therefore kept in fields, where `getComponent` finds them by identity.
 */
export class Columns {
  type0: ComponentType = Component;
  column0 = NONE;
  type1: ComponentType = Component;
  column1 = NONE;
  type2: ComponentType = Component;
  column2 = NONE;
  type3: ComponentType = Component;
  column3 = NONE;
  /** How many of the four the present system has set. What the others hold is still true. */
  kept = 0;
  readonly byId: Column[] = [];
  /** Set only in the empty columns of the entities whose components are not made yet. */
  bare: BareEntities | null = null;

  /** The column of a class that is not among the four. */
  find(type: ComponentType, entity: Entity): Column {
    const info = (type as unknown as Described | undefined)?.$info ?? infoOf(type);
    if (info.type !== type) return NONE;
    if (info.id >= this.byId.length) return this.bare === null ? NONE : this.bare.find(entity, info);
    const column = this.byId[info.id];
    if (this.kept < 4) this.keep(type, column);
    return column;
  }

  /** The column of a type, long enough for `index`. It is filled in order, so that it never becomes sparse. */
  reach(id: number, index: number): Column {
    const { byId } = this;
    while (byId.length <= id) byId.push([null]);
    const column = byId[id];
    while (column.length <= index) column.push(null);
    return column;
  }

  private keep(type: ComponentType, column: Column): void {
    switch (this.kept++) {
      case 0:
        this.type0 = type;
        this.column0 = column;
        break;
      case 1:
        this.type1 = type;
        this.column1 = column;
        break;
      case 2:
        this.type2 = type;
        this.column2 = column;
        break;
      default:
        this.type3 = type;
        this.column3 = column;
    }
  }
}

/** @internal The columns of an entity that is in no scene. They stay empty. */
export const NO_COLUMNS = new Columns();
