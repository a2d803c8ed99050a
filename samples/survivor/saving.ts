import type { Entity } from 'keel-ecs';

/** Change it with the rules: a save or a recording of another version would not play the same. */
export const version = '1';
export const SAVE_NAME = `survivor/run ${version}`;

/** What the scene makes for itself, or can do without. */
const SCENERY = new Set(['Tile', 'Hud', 'Stick', 'Dialog', 'Number', 'Splashes']);

export const saving = {
  filter: (entity: Entity): boolean => !SCENERY.has(entity.name),
  onLoss(what: string): void {
    if (what !== 'a camera shake') throw new Error(`A save would lose ${what}.`);
  },
};
