import { appendTo, type ClassMarker, classOf, type FieldMarker, listOf } from '../base/class-data';
import { setOwn } from '../base/collections';
import { labelOf, type ServiceId } from './service-key';

interface Injection {
  readonly field: string;
  readonly id: ServiceId;
}

/** Marks a class as a service, and names the services that its constructor takes, in order. */
export function Injectable(...dependencies: ServiceId[]): ClassMarker {
  dependencies.forEach(labelOf);
  return (type) => {
    if (dependencies.length > 0) setOwn(type, '$arguments', dependencies, false);
    return type;
  };
}

/** Fills a field with a service when a container makes the object, or a scene takes the system. */
export function InjectProperty(id: ServiceId): FieldMarker {
  labelOf(id);
  return (prototype, field) => appendTo<Injection>(classOf(prototype, field), '$injections', { field, id });
}

/** Has a service's `update(dt)` called each frame, before the systems. Lower priorities go first. */
export function Updatable(priority = 0): ClassMarker<{ update(dt: number): void }> {
  return (type) => {
    setOwn(type, '$updatePriority', priority, false);
    return type;
  };
}

/** @internal */
export function argumentsOf(type: object): readonly ServiceId[] {
  return listOf<ServiceId>(type, '$arguments');
}

/** @internal */
export function injectionsOf(instance: object): readonly Injection[] {
  return instance.constructor ? listOf<Injection>(instance.constructor, '$injections') : [];
}

/** @internal */
export function updatePriorityOf(type: unknown): number | undefined {
  return (type as { $updatePriority?: number } | undefined)?.$updatePriority;
}
