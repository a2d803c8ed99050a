import { checkName, checkNumber, show } from '../base/check';
import { type Point, Vec2 } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import { childrenOf } from '../ecs/hierarchy';
import type { Scene } from '../runtime/scene';
import { addSavePart, addStage, hearTouches, ORDER, sceneKey, settleStorage } from '../runtime/seam';
import { Transform } from '../space/transform';
import { Announcer, type ContactHandler } from './announcer';
import type { Body } from './body';
import { Contacts } from './contacts';
import type { Contact, Pair } from './pair';
import { Pusher } from './push';
import { type Filter, type Hit, Queries, type QueryShape } from './queries';
import { contactsPart } from './saved-contacts';
import { type Slide, type SlideOptions, Slider, type Touch } from './slide';
import { type Mask, Space } from './space';

declare module '../ecs/scene-events' {
  interface SceneEvents {
    'collision:enter': Contact;
    'collision:exit': Contact;
  }
}

/** One of an entity's contacts, as that entity sees it. The normal is its way out. */
export interface Overlap extends Touch {
  /** How far it must move along the normal to be clear. */
  readonly depth: number;
}

/** Settings of `pushApart`. */
export interface PushOptions {
  /** The share of each overlap that one call removes, from 0 to 1; a half by default. */
  strength?: number;
  /** The layers of solid colliders that the crowd is then pushed out of. */
  walls?: Mask;
}

function bodiesOf(entity: Entity): Body[] {
  const bodies = entity.components.map((component) => (component as { $body?: Body | null }).$body);
  return bodies.filter((body): body is Body => !!body);
}

/** The colliders of one scene. It finds their contacts in each frame, after the systems. */
export class Collision {
  /** @internal */
  readonly $space: Space;
  /** @internal */
  readonly pairs: Contacts;
  /** @internal */
  readonly announcer: Announcer;
  private readonly queries: Queries;
  private readonly slider: Slider;
  private readonly pusher: Pusher;
  private readonly stopHearing: () => void;

  /** @internal */
  constructor(private readonly scene: Scene) {
    const space = (this.$space = new Space(scene));
    const pairs = (this.pairs = new Contacts(space));
    this.announcer = new Announcer(scene, pairs);
    this.queries = new Queries(space);
    this.slider = new Slider(space);
    this.pusher = new Pusher(space);
    this.stopHearing = hearTouches(scene, this.markBranch);
    addStage(scene, {
      order: ORDER.collision,
      run: () => {
        pairs.detect();
        this.announcer.run();
        settleStorage(scene);
      },
      count: (counts) => {
        counts.colliders = space.groups.reduce((sum, { bodies }) => sum + bodies.length, 0);
        counts.contacts = pairs.count;
      },
    });
  }

  /** The contacts that the last frame found, by the ages of their entities, as a new array. */
  get contacts(): Contact[] {
    return this.present(this.pairs.all()).sort((p, q) => p.a.id - q.a.id || p.b.id - q.b.id);
  }

  /** What the last frame found an entity to overlap, oldest first. */
  contactsOf(entity: Entity): Overlap[] {
    return this.present(([] as Pair[]).concat(...bodiesOf(entity).map((body) => body.pairs)))
      .map(({ a, b, normal: { x, y }, depth }) =>
        a === entity
          ? { entity: b, normal: new Vec2(0 - x, 0 - y), depth }
          : { entity: a, normal: new Vec2(x, y), depth },
      )
      .sort((p, q) => p.entity.id - q.entity.id);
  }

  /** Hears `collision:enter` between two layers. Returns a function that stops that. */
  onEnter(first: string, second: string, handler: ContactHandler): () => void {
    return this.listen('collision:enter', first, second, handler);
  }

  /** Hears `collision:exit` between two layers. Either entity may have been destroyed. */
  onExit(first: string, second: string, handler: ContactHandler): () => void {
    return this.listen('collision:exit', first, second, handler);
  }

  /** The entities whose colliders hold a point, oldest first. */
  atPoint(point: Point, mask?: Mask): Entity[] {
    return this.queries.overlap(null, point, mask);
  }

  /** The entities whose colliders overlap a shape that is put at a point, oldest first. */
  overlap(shape: QueryShape, at: Point, mask?: Mask): Entity[] {
    return this.queries.overlap(shape ?? {}, at, mask);
  }

  /** The first collider on a line, or null. It passes those that it starts in, and triggers unless it is given a mask. */
  raycast(from: Point, to: Point, mask?: Mask, filter?: Filter): Hit | null {
    return this.queries.cast(null, from, to, mask, filter);
  }

  /** As `raycast`, for a shape that moves along the line. */
  shapeCast(shape: QueryShape, from: Point, to: Point, mask?: Mask, filter?: Filter): Hit | null {
    return this.queries.cast(shape ?? {}, from, to, mask, filter);
  }

  /** The collider whose surface is nearest to a point, or null. One that holds the point is at a distance of 0. */
  nearest(point: Point, mask?: Mask, maxDistance = Infinity, filter?: Filter): Hit | null {
    return this.queries.nearest(point, mask, maxDistance, filter);
  }

  /** Moves an entity by a distance in the world. It stops at the solid colliders that it meets, and slides along them. */
  moveAndSlide(entity: Entity, dx: number, dy: number, options: SlideOptions = {}): Slide {
    const body = bodiesOf(entity).find(({ tiles }) => tiles === null);
    if (body === undefined || entity.scene !== this.scene)
      throw new Error(
        `Cannot move and slide ${entity.$label}: it has no Collider in scene ${this.scene.name}.`,
      );
    entity.get(Transform);
    return this.slider.move(body, dx, dy, options);
  }

  /** Moves the colliders of some layers out of each other, whatever their masks are. Call it in each frame, after they have moved. */
  pushApart(layers: Mask, { strength = 0.5, walls }: PushOptions = {}): void {
    const space = this.$space;
    this.pusher.push(
      space.bitsOf(layers ?? ''),
      walls ? space.bitsOf(walls) : 0,
      checkNumber('strength', strength, 0, 1),
    );
  }

  /** @internal */
  dispose(): void {
    this.stopHearing();
  }

  /** Those that are still on, measured where their entities are now. */
  private present(pairs: Pair[]): Pair[] {
    const space = this.$space;
    space.settle();
    const kept = pairs.filter(({ isAnnounced, first, second }) => isAnnounced && first.group && second.group);
    for (const pair of kept) {
      for (const body of [pair.first, pair.second]) if (!body.collider.still) space.follow(body);
      pair.measure();
    }
    return kept;
  }

  private listen(
    type: 'collision:enter' | 'collision:exit',
    first: string,
    second: string,
    handler: ContactHandler,
  ): () => void {
    for (const name of [first, second]) checkName('The name of a collision layer', name);
    if (typeof handler !== 'function')
      throw new TypeError(`A handler must be a function, but is ${show(handler)}.`);
    return this.announcer.listen({ type, first, second, handler });
  }

  private readonly markBranch = (entity: Entity): void => {
    for (const body of bodiesOf(entity)) {
      this.$space.mark(body);
      this.$space.restart(body);
    }
    childrenOf(entity).forEach(this.markBranch);
  };
}

/** The scene's `Collision`. */
export const CollisionKey = sceneKey('Collision', (scene) => new Collision(scene));
addSavePart('contacts', contactsPart(CollisionKey));
