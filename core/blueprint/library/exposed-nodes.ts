/** The nodes that a class with `@BlueprintComponent` yields. */
import type { Component } from '../../ecs/component';
import type { Entity } from '../../ecs/entity';
import type { Definition, Read, Wiring } from '../definition';
import type { ExecutionContext } from '../execution-context';
import { type Exposed, getProperty, type Method, type Property, setProperty } from '../exposure';
import { pinTypeOf } from '../schema';
import type { BlueprintNodeTemplate, BlueprintPinDefinition } from '../types';
import { copyData } from '../values';
import { borrowing, inputsOf, pure, template } from './define';

const COMPONENT = 'component:component';

/** With no wire it is the one on the graph's own entity. One of another class counts as none. */
function target(owner: Exposed, wiring: Wiring): Read<Component | null> {
  if (!wiring.isWired('component')) return (context) => owner.on(context.entity);
  const read = wiring.input('component');
  return (context) => {
    const component = read(context);
    return component instanceof owner.type ? component : null;
  };
}

/** Class and field names are never parsed as shorthand: they may hold any character. */
function described(
  owner: Exposed,
  base: BlueprintNodeTemplate,
  type: string,
  title: string,
  description?: string,
): BlueprintNodeTemplate {
  const { category = 'component', color } = owner.options;
  return {
    ...base,
    type,
    title,
    category,
    color,
    description,
    keywords: [owner.name, owner.options.title ?? owner.name],
  };
}

const pinOf = (name: string, { type, displayName, defaultValue }: Property): BlueprintPinDefinition => ({
  name,
  type,
  displayName,
  defaultValue,
});

function addNode(owner: Exposed, properties: Property[]): Definition {
  const { name, options } = owner;
  const base = template('', '', 'exec, entity:entity', `exec, ${COMPONENT}, success:bool`);
  const fields = properties.filter(({ isInput, key }) => isInput && key !== 'exec' && key !== 'entity');
  const inputs = base.inputs.concat(fields.map((field) => pinOf(field.key, field)));
  return {
    template: described(
      owner,
      { ...base, inputs },
      `Add_${name}`,
      `Add ${options.title ?? name}`,
      options.description,
    ),
    prepare(wiring) {
      const entityOf = inputsOf(base, wiring)[0] as Read<Entity | null>;
      const given = fields.filter(({ key }) => wiring.isWired(key) || wiring.literal(key) !== undefined);
      const reads = given.map(({ key }) => wiring.input(key));
      const [output, success, exit] = [wiring.slot('component'), wiring.slot('success'), wiring.exit('exec')];
      return (context) => {
        const entity = entityOf(context);
        const made = entity === null || owner.on(entity) ? null : new owner.type();
        if (made) given.forEach((field, i) => setProperty(made, field, reads[i](context)));
        context.$values[output] = made ? entity!.add(made) : owner.on(entity);
        context.$values[success] = made !== null;
        return exit;
      };
    },
  };
}

function findNode(owner: Exposed): Definition {
  const { name, options } = owner;
  const find = (_: unknown, entity: Entity | null): Component | null => owner.on(entity);
  const base = pure(
    '',
    '',
    'entity:entity',
    `${COMPONENT}, found:bool`,
    find,
    (_, entity: Entity | null) => !!owner.on(entity),
  );
  return {
    ...base,
    template: described(
      owner,
      base.template,
      `Get_${name}`,
      `Get ${options.title ?? name}`,
      options.description,
    ),
  };
}

function getNode(owner: Exposed, property: Property): Definition {
  const { key, schema, portNameTemplate } = property;
  const elementPorts =
    portNameTemplate === undefined
      ? undefined
      : { name: key, type: pinTypeOf(schema!.items!), portNameTemplate };
  const base = {
    ...template('', '', COMPONENT, ''),
    outputs: [pinOf('value', property)],
    schema,
    elementPorts,
  };
  const indexOf = (pin: string): number =>
    pin.startsWith(key) ? Number(/^\[(\d+)]$/.exec(pin.slice(key.length))?.[1]) : NaN;
  return {
    template: described(
      owner,
      base,
      `Get_${owner.name}_${key}`,
      `Get ${property.displayName ?? key}`,
      property.description,
    ),
    extraOutput: (pin) => (indexOf(pin) >= 0 ? elementPorts?.type : undefined),
    read(wiring, output) {
      const [componentOf, index, vector] = [target(owner, wiring), indexOf(output), wiring.vectors(output)];
      return (context) => {
        const component = componentOf(context);
        const value =
          component === null ? property.defaultValue : getProperty(component, property, context, vector);
        return (index >= 0 ? (value as unknown[] | undefined)?.[index] : value) ?? null;
      };
    },
  };
}

function setNode(owner: Exposed, property: Property): Definition {
  const base = { ...template('', '', `exec, ${COMPONENT}`, 'exec'), schema: property.schema };
  base.inputs.push(pinOf('value', property));
  return {
    template: described(
      owner,
      base,
      `Set_${owner.name}_${property.key}`,
      `Set ${property.displayName ?? property.key}`,
      property.description,
    ),
    prepare(wiring) {
      const [componentOf, value, exit] = [target(owner, wiring), wiring.input('value'), wiring.exit('exec')];
      return (context) => {
        const component = componentOf(context);
        if (component !== null) setProperty(component, property, value(context));
        return exit;
      };
    },
  };
}

const readAll = (reads: Read[], context: ExecutionContext): unknown[] => reads.map((read) => read(context));

function callNode(
  owner: Exposed,
  { key, displayName = key, description, isPure, params = [], returnType = 'any' }: Method,
): Definition {
  const base = isPure ? template('', '', COMPONENT, '') : template('', '', `exec, ${COMPONENT}`, 'exec');
  base.inputs.push(...params.map((param) => ({ ...param, type: param.type ?? 'any' })));
  if (returnType !== 'exec') base.outputs.push({ name: 'result', type: returnType });
  const calling = (wiring: Wiring): Read => {
    const componentOf = target(owner, wiring);
    // An argument that the graph leaves out stays undefined, so that the method's own default holds.
    const reads = params.map(({ name }): Read => {
      if (!wiring.isWired(name) && wiring.literal(name) === undefined) return () => undefined;
      const read = wiring.input(name);
      return (context) => copyData(read(context));
    });
    const [a, b, c] = reads;
    return (context) => {
      const component = componentOf(context) as Record<string, (...args: unknown[]) => unknown> | null;
      if (component === null) return null;
      if (reads.length === 0) return component[key]();
      if (reads.length === 1) return component[key](a(context));
      if (reads.length === 2) return component[key](a(context), b(context));
      if (reads.length === 3) return component[key](a(context), b(context), c(context));
      return component[key](...readAll(reads, context));
    };
  };
  const made = described(owner, base, `Call_${owner.name}_${key}`, displayName, description);
  if (isPure) return { template: made, read: calling };
  return {
    template: made,
    prepare(wiring) {
      const [call, result, exit] = [calling(wiring), wiring.slot('result'), wiring.exit('exec')];
      return (context) => {
        context.$values[result] = call(context);
        return exit;
      };
    },
  };
}

/** @internal Fields and methods are given copies, so none of these keeps an input. */
export function exposedNodes(owner: Exposed): Definition[] {
  const properties = owner.properties.filter((property) => owner.property(property.key) === property);
  return [
    addNode(owner, properties),
    findNode(owner),
    ...properties.filter(({ isOutput }) => isOutput !== false).map((property) => getNode(owner, property)),
    ...properties.filter(({ isInput }) => isInput).map((property) => setNode(owner, property)),
    ...owner.methods.map((method) => callNode(owner, method)),
  ].map(borrowing);
}
