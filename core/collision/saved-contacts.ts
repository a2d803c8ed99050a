/** What an exact save keeps of collision: the pairs that have been told of, and where fast colliders last were. */
import type { Point } from '../base/vec2';
import type { SavePart } from '../runtime/seam';
import { expectKind } from '../saves/read-value';
import type { ServiceKey } from '../services/service-key';
import type { Body } from './body';
import type { Collider } from './collider';
import type { Collision } from './collision';

type Link = Collider | null;

interface SavedContacts {
  pairs: [
    a: Link,
    b: Link,
    layerA: string,
    layerB: string,
    normalX: number,
    normalY: number,
    depth: number,
  ][];
  starts: [collider: Link, start: Point][];
}

const isPresent = (body: Body): boolean => body.collider.$body === body;

/** @internal */
export function contactsPart(key: ServiceKey<Collision>): SavePart<SavedContacts> {
  return {
    version: 1,
    isExact: true,

    findLosses(scene) {
      const collision = scene.services.peek(key);
      if (!collision?.announcer.isHeard('collision:exit')) return [];
      return collision.pairs
        .all()
        .filter(({ first, second }) => !isPresent(first) || !isPresent(second))
        .map(
          ({ a, b }) =>
            `the exit of ${a.$label} and ${b.$label}, one of whose colliders has gone since the last frame`,
        );
    },

    save(scene) {
      const collision = scene.services.peek(key);
      if (collision === null) return undefined;
      const { fast, marked } = collision.$space;
      const pairs = collision.pairs
        .all()
        .filter(({ first, second }) => isPresent(first) && isPresent(second));
      const bodies = Array.from(new Set(Array.from(fast).concat(Array.from(marked))));
      return {
        pairs: pairs
          .sort((p, q) => p.idA - q.idA || p.idB - q.idB)
          .map(({ first, second, layerA, layerB, normal, depth }) => [
            first.collider,
            second.collider,
            layerA,
            layerB,
            normal.x,
            normal.y,
            depth,
          ]),
        starts: bodies
          .filter((body) => isPresent(body) && body.collider.fast)
          .sort((a, b) => a.id - b.id)
          .map(({ collider, start }) => [collider, { ...start }]),
      };
    },

    read(data) {
      const saved = expectKind('it', data as SavedContacts, 'object');
      for (const pair of expectKind('its pairs', saved.pairs, 'array'))
        for (const i of [2, 3, 4, 5, 6]) expectKind('a part of a pair', pair[i], i < 4 ? 'string' : 'number');
      for (const [, { x, y }] of expectKind('its starts', saved.starts, 'array'))
        expectKind('a start', x + y, 'number');
      return saved;
    },

    load(scene, saved) {
      const collision = saved ? scene.use(key) : scene.services.peek(key);
      collision?.$space.settle();
      collision?.pairs.clear();
      for (const [a, b, layerA, layerB, x, y, depth] of saved?.pairs ?? []) {
        const pair = a?.$body && b?.$body && collision!.pairs.resume(a.$body, b.$body);
        if (pair) Object.assign(pair, { layerA, layerB, depth }).normal.set(x, y);
      }
      for (const [collider, { x, y }] of saved?.starts ?? [])
        Object.assign(collider?.$body?.start ?? {}, { x, y });
    },
  };
}
