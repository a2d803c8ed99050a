/** The nodes that name a component or a field by a string. They find only what was exposed. */
import { show } from '../../base/check';
import type { Component } from '../../ecs/component';
import type { Entity } from '../../ecs/entity';
import type { Definition } from '../definition';
import { type Exposed, findExposed, getProperty, type Property, setProperty } from '../exposure';
import { action, borrowing, giving, naming, pure } from './define';

type Maybe = Entity | null;

const isCalled = (each: Exposed, name: string): boolean => each.name === name;
const isClassOf = ({ type }: Exposed, component: Component | null): boolean => component instanceof type;
const named = (name: string): Exposed | null => findExposed(isCalled, name);
const classOf = (component: Component | null): Exposed | null => findExposed(isClassOf, component);
const find = (_: unknown, entity: Maybe, name: string): Component | null => named(name)?.on(entity) ?? null;
const all = (_: unknown, entity: Maybe): Component[] => entity?.components.filter(classOf) ?? [];

function readable(component: Component | null, key: string): Property | null {
  const property = classOf(component)?.property(key);
  return property && property.isOutput !== false ? property : null;
}

/** @internal */
export function componentNodes(): Definition[] {
  const BY_NAME = 'entity:entity, componentType:string';
  const FIELD = 'component:component, propertyName:string';
  const byName = [
    pure(
      'component',
      'ECS_GetComponent',
      BY_NAME,
      'component:component, found:bool',
      find,
      (_, entity: Maybe, name: string) => !!find(_, entity, name),
    ),
    pure(
      'component',
      'ECS_HasComponent',
      BY_NAME,
      'hasComponent:bool',
      (_, entity: Maybe, name: string) => !!find(_, entity, name),
    ),
    action(
      'component',
      'ECS_AddComponent',
      BY_NAME,
      'component:component, success:bool',
      (_, entity: Maybe, name: string) => {
        const [known, existing] = [named(name), find(_, entity, name)];
        return entity && known && !existing ? [entity.add(new known.type()), true] : [existing, false];
      },
    ),
    action('component', 'ECS_RemoveComponent', BY_NAME, 'removed:bool', (_, entity: Maybe, name: string) => {
      const component = find(_, entity, name);
      if (component) entity!.removeComponent(component);
      return component !== null;
    }),
  ];
  return [
    ...byName.map((each) =>
      naming(
        each,
        'componentType',
        (name) => !named(name) && `no class with @BlueprintComponent is called ${show(name)}`,
      ),
    ),
    pure(
      'component',
      'ECS_GetAllComponents',
      'entity:entity',
      'components:array, count:int',
      all,
      (_, entity: Maybe) => all(_, entity).length,
    ),
    giving(
      'component',
      'ECS_GetComponentProperty',
      FIELD,
      'value:any, found:bool',
      (vector) => (context, component: Component, key: string) => {
        const property = readable(component, key);
        return property && getProperty(component, property, context, vector);
      },
      (_, component: Component, key: string) => readable(component, key) !== null,
    ),
    borrowing(
      action(
        'component',
        'ECS_SetComponentProperty',
        `${FIELD}, value:any`,
        'success:bool',
        (_, component: Component, key: string, value: unknown) => {
          const property = classOf(component)?.property(key);
          if (property?.isInput) setProperty(component, property, value);
          return !!property?.isInput;
        },
      ),
    ),
    pure(
      'component',
      'ECS_GetComponentTypeName',
      'component:component',
      'typeName:string',
      (_, component: Component) => classOf(component)?.name ?? '',
    ),
    pure(
      'component',
      'ECS_GetEntityFromComponent',
      'component:component',
      'entity:entity, found:bool',
      (_, component: Component | null) => component && component.entity,
      (_, component: Component | null) => component?.entityId != null,
    ),
  ];
}
