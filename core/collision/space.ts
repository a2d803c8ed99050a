/**
 * The bodies of one scene.
 *
 * Positions are plain fields, so a group follows its entities when it is first needed in each system's turn, and at
 * every use between frames. A still group never does: its bodies are posed when they are marked.
 */
import { checkName, show } from '../base/check';
import type { Entity } from '../ecs/entity';
import type { Scene } from '../runtime/scene';
import { turnOf } from '../runtime/seam';
import { absoluteOf, Transform } from '../space/transform';
import type { Body } from './body';
import { Group, type Kind, sizeClassOf } from './group';
import type { Path } from './path';

/** The name of a layer, or several. */
export type Mask = string | readonly string[];

const MAX_LAYERS = 32;
const ALL = -1;

/** @internal Returns the names as a new array. */
export function checkMask(mask: Mask): string[] {
  if (typeof mask !== 'string' && !Array.isArray(mask))
    throw new TypeError(`A mask must be the name of a layer or a list of them, but is ${show(mask)}.`);
  return ([] as string[]).concat(mask).map((name) => checkName('The name of a collision layer', name));
}

/** @internal Whether each one's mask has the other's layer. */
export function canMeet(a: Kind, b: Kind): boolean {
  return (a.mask & b.layer) !== 0 && (b.mask & a.layer) !== 0;
}

/** @internal */
export class Space {
  readonly groups: Group[] = [];
  /** Those with `fast`, whether they are on or not. */
  readonly fast = new Set<Body>();
  /** Those that have gone off while they had pairs. */
  readonly gone: Body[] = [];
  /** The serial of the last body that was made. */
  serial = 0;
  /** What the last `gather` found. Only so many as it returned are valid. */
  readonly found: Body[] = [];
  /** Set while a query's filter runs, which must leave `found` alone. */
  isAsking = false;
  private readonly byKey = new Map<string, Group>();
  private readonly layers: string[] = [];
  readonly marked = new Set<Body>();

  constructor(private readonly scene: Scene) {}

  /** The bits of a collider's layers. A new name gets one. */
  claim(names: readonly string[]): number {
    const { layers } = this;
    for (const name of names) {
      if (layers.indexOf(name) >= 0) continue;
      if (layers.length === MAX_LAYERS)
        throw new RangeError(
          `A scene may have ${MAX_LAYERS} collision layers, and ${show(name)} is one more.`,
        );
      layers.push(name);
    }
    return names.reduce((bits, name) => bits | (1 << layers.indexOf(name)), 0);
  }

  /** The bits of a query's mask. */
  bitsOf(mask: Mask | undefined | null): number {
    if (mask === undefined || mask === null) return ALL;
    if (!Array.isArray(mask)) return this.bitOf(mask as string);
    let bits = 0;
    for (let i = 0; i < mask.length; i++) bits |= this.bitOf(mask[i]);
    return bits;
  }

  /** A body has come, gone or changed. */
  mark(body: Body): void {
    this.marked.add(body);
  }

  /** A fast body is not to be swept from where it was. */
  restart({ start, entity }: Body): void {
    const { x, y } = absoluteOf(entity, 0);
    // One that has yet to get its Transform has been nowhere.
    start.x = entity.parent !== null || entity.has(Transform) ? x : NaN;
    start.y = y;
  }

  /** Catches up with the marks. */
  settle(): void {
    if (this.isAsking)
      throw new Error('The filter of a collision query cannot make a query or a move itself.');
    if (this.marked.size > 0) this.marked.forEach(this.refresh);
  }

  /** Has a group's bodies follow their entities, unless they have in this turn. */
  update(group: Group, isForced = false): void {
    const turn = turnOf(this.scene);
    if (group.kind.isStill || (turn === group.turn && turn >= 0 && !isForced)) return;
    group.turn = turn;
    group.catchUp(this.follow);
  }

  /** Has one body that is on follow its entity. */
  readonly follow = (body: Body): void => {
    const { size, group } = body;
    body.follow();
    if (body.size === size) return group!.file(body);
    if (sizeClassOf(body.size) === group!.kind.size) return group!.fit(body);
    group!.remove(body);
    this.groupOf({ ...group!.kind, size: sizeClassOf(body.size) }).add(body);
  };

  /** Brings the groups that pass a test up to date, for `gather`. */
  prepare(wants: (kind: Kind) => boolean, isForced = false): void {
    const { groups } = this;
    this.settle();
    for (let i = 0; i < groups.length; i++) if (wants(groups[i].kind)) this.update(groups[i], isForced);
  }

  /** Writes to `found` the bodies that a path may reach, each at its entity's present pose. Returns how many. */
  gather(path: Path, wants: (kind: Kind) => boolean): number {
    const { groups, found } = this;
    let count = 0;
    for (let i = 0; i < groups.length; i++)
      if (groups[i].bodies.length > 0 && wants(groups[i].kind)) count = groups[i].gather(path, found, count);
    for (let i = 0; i < count; i++) if (!found[i].group!.kind.isStill) this.follow(found[i]);
    return count;
  }

  private bitOf(name: string): number {
    const index = this.layers.indexOf(checkName('A mask, or a layer in one,', name));
    return index < 0 ? 0 : 1 << index;
  }

  private readonly refresh = (body: Body): void => {
    const { collider, entity } = body;
    const isPresent = collider.$body === body;
    const { isOn } = body;
    // One that a load is still putting together comes on with no further word.
    if (isOn || !isPresent || !isSwitchedOn(entity)) this.marked.delete(body);
    if (isPresent && collider.fast) this.fast.add(body);
    else this.fast.delete(body);
    body.group?.remove(body);
    if (!isOn) return void (body.pairs.length > 0 && this.gone.push(body));
    body.layer = collider.layer;
    // An exact load may have given its entity another.
    body.id = entity.id;
    body.transform = entity.parent === null ? entity.getComponent(Transform) : null;
    body.rotation = NaN;
    body.follow();
    const layer = this.claim([collider.layer]);
    const mask = collider.mask === null ? ALL : this.claim(collider.mask);
    const { trigger: isTrigger, still: isStill } = collider;
    this.groupOf({ layer, mask, isTrigger, isStill, size: sizeClassOf(body.size) }).add(body);
  };

  private groupOf(kind: Kind): Group {
    const key = `${kind.layer} ${kind.mask} ${kind.isTrigger} ${kind.isStill} ${kind.size}`;
    let group = this.byKey.get(key);
    if (group === undefined) {
      this.byKey.set(key, (group = new Group(kind)));
      this.groups.push(group);
    }
    return group;
  }
}

function isSwitchedOn(entity: Entity): boolean {
  return entity.enabled && entity.active && (entity.parent === null || isSwitchedOn(entity.parent));
}
