import { nameOf } from '../../base/class-data';
import { createLogger } from '../../base/logger';
import type { Component } from '../../ecs/component';
import type { Entity } from '../../ecs/entity';
import { placeOf } from '../components';
import type { ITransformState, StepFunction, StepInput } from '../movement';
import { syncFieldsOf } from '../sync';

const logger = createLogger('Network');

/** @internal Runs the game's `step` on a client, where the entity stands in its shown place and not its true one. */
export class Stepper {
  private hasWarned = false;

  constructor(private readonly step: StepFunction) {}

  /** Steps the entity from `state`, which it updates. */
  run(state: ITransformState, input: StepInput, entity: Entity): void {
    const place = placeOf(entity);
    if (place === null) return;
    const { position } = place;
    const shown = { x: position.x, y: position.y, rotation: place.rotation };
    const check = this.hasWarned || input.isReplay ? null : this.watch(entity);
    position.x = state.x;
    position.y = state.y;
    place.rotation = state.rotation;
    try {
      this.step(entity, input);
      state.x = position.x;
      state.y = position.y;
      state.rotation = place.rotation;
    } finally {
      position.x = shown.x;
      position.y = shown.y;
      place.rotation = shown.rotation;
    }
    check?.();
  }

  /** A field without `@sync` is not put back before a replay, so it would run ahead. Returns the check for one. */
  private watch(entity: Entity): () => void {
    const before = entity.components
      .filter((component) => syncFieldsOf(component.constructor).length > 0)
      .map((component) => ({ component, fields: { ...component } }));
    return () => {
      for (const { component, fields } of before) {
        const synced = syncFieldsOf(component.constructor);
        const name = (Object.keys(fields) as (keyof typeof fields)[]).find(
          (key) =>
            key !== 'entity' &&
            !Object.is(fields[key], (component as Component)[key]) &&
            !synced.some((field) => field.name === key),
        );
        if (name === undefined) continue;
        this.hasWarned = true;
        logger.warn(
          `step changed ${nameOf(component.constructor)}.${name}, which cannot be predicted without @sync.`,
        );
      }
    };
  }
}
