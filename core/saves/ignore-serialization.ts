import type { FieldMarker } from '../base/class-data';
import { setOwn } from '../base/collections';
import { savedFieldsOf } from './serializable';

/** Keeps a field out of saves although a parent class marks it. A field that none marks is left out anyway. */
export function IgnoreSerialization(): FieldMarker {
  return ({ constructor }, field) => {
    const others = savedFieldsOf(constructor).filter((other) => other !== field);
    setOwn(constructor, '$savedFields', others, false);
  };
}
