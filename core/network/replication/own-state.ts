import { readField } from '../field-values';
import { type FieldValue, OWN_FIELDS } from '../protocol/server-messages';
import { sameValue, type SyncValue } from '../protocol/values';
import { type SyncField, syncFieldsOf } from '../sync';
import type { Known, Ledger } from './ledger';

/**
 * @internal The numbers of a player's own entity, unrounded. Its client must predict from the very numbers that the
 * server moves it from: a tenth of a pixel is the difference between touching a wall and being inside it.
 */
export class OwnState {
  private readonly sent = new Map<number, SyncValue>();
  private netId = 0;

  /**
   * What has changed since the last call. A field is given only while it differs from what everyone gets.
   * @param isExact Which fields to give.
   */
  changes(ledger: Ledger, known: Known | null, isExact: (field: SyncField) => boolean): FieldValue[] {
    const { sent } = this;
    if (this.netId !== (known?.netId ?? 0)) sent.clear();
    this.netId = known?.netId ?? 0;
    if (!known?.present || known.entity.isDestroyed) return [];
    const values = new Map<number, SyncValue>();
    const { position, rotation } = known.place ?? { position: { x: 0, y: 0 }, rotation: 0 };
    if (isFinite(position.x + position.y + rotation))
      values.set(0, position.x).set(1, position.y).set(2, rotation);
    for (const component of known.entity.components) {
      const first = ledger.firstIdOf(component.constructor);
      if (first === undefined) continue;
      syncFieldsOf(component.constructor).forEach((field, i) => {
        if (!isExact(field)) return;
        try {
          const value = readField(component, field, Number);
          if (!sameValue(value, known.fields.get(first + i)?.value))
            values.set(OWN_FIELDS + first + i, value);
        } catch {
          // The ledger has reported it.
        }
      });
    }
    const changes: FieldValue[] = [];
    sent.forEach((_, id) => values.has(id) || (sent.delete(id) && changes.push({ id, value: undefined })));
    values.forEach(
      (value, id) => sameValue(sent.get(id), value) || (sent.set(id, value) && changes.push({ id, value })),
    );
    return changes;
  }
}
