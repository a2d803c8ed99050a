import { show } from '../base/check';
import { setOwn } from '../base/collections';
import type { Entity } from './entity';

/** A real `Set` of strings whose changes keep the entity's indexes and lists right. */
export function createTags(entity: Entity): Set<string> {
  const tags = new Set<string>();
  for (const method of ['add', 'delete', 'clear'] as const) {
    const plain = tags[method].bind(tags);
    const tracked = (tag: string): unknown => {
      if (method === 'add' && typeof tag !== 'string') {
        throw new TypeError(`entity.tags holds strings, not ${show(tag)}. A number goes in entity.tag.`);
      }
      let result: unknown;
      entity.$home.relabel(entity, 'byTag', () => (result = plain(tag)));
      return result;
    };
    setOwn(tags, method, tracked, false);
  }
  return tags;
}

/** A version 4 UUID that follows from the seed and the entity's id, and that no entity of the scene has. */
export function createPersistentId(entity: Entity): string {
  const store = entity.$home;
  const random = store.scene.random.fork(`entity ${entity.id}`);
  const digit = (mark: string): string => (mark === 'x' ? random.int(0, 15) : random.int(8, 11)).toString(16);
  for (;;) {
    const id = 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, digit);
    if (!store.lookup.byPersistentId.has(id)) return id;
  }
}
