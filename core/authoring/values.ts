/**
 * A field's value as a level holds it: a vector is a list of numbers, a colour `#rrggbb` or `#rrggbbaa`, an asset its
 * key, and an entity its index in the level.
 */
import { checkChoice, checkInteger, checkNumber, show } from '../base/check';
import { cssColor } from '../base/color';
import type { Field } from './field';

const MAX_ITEMS = 100_000;

/** @internal The axes of a vector field, or none for any other. */
export function axesOf({ type }: Field): string[] {
  return ['x', 'y', 'z', 'w'].slice(0, type.indexOf('vector') === 0 ? +type[6] : 0);
}

/** @internal Whether a field names a file. */
export function isAsset({ type }: Field): boolean {
  return type === 'texture' || type === 'sound' || type === 'prefab';
}

/** @internal Red, green, blue and alpha, from 0 to 255. */
export function channelsOf(color: string): number[] {
  return [1, 3, 5, 7].map((at) => parseInt(color.slice(at, at + 2) || 'ff', 16));
}

/** @internal A colour from channels that reach `full`. The alpha is left out if it is not given. */
export function colorOf(channels: number[], full: number): string {
  const byte = (channel: number): number => Math.round(255 * Math.min(1, Math.max(0, channel / full)));
  return `#${channels.map((channel) => (256 + byte(channel)).toString(16).slice(1)).join('')}`;
}

function checkItem(what: string, field: Field, value: unknown, entities: number): void {
  const expect = (isRight: boolean, kind: string): void => {
    if (!isRight) throw new TypeError(`${what} must be ${kind}, but is ${show(value)}.`);
  };
  const { type, min, max } = field;
  const { length } = axesOf(field);
  if (type === 'number') checkNumber(what, value, min, max);
  else if (type === 'integer') checkInteger(what, value, min, max);
  else if (type === 'boolean') checkChoice(what, value, [true, false]);
  else if (type === 'entity') checkInteger(`The index in ${what}`, value ?? 0, 0, entities - 1);
  else if (type === 'color')
    expect(typeof value === 'string' && /^#([\da-f]{2}){3,4}$/i.test(value), 'a colour');
  else if (type === 'choice')
    checkChoice(
      what,
      value,
      field.choices!.map((choice) => choice.value),
    );
  else if (length === 0) expect(typeof value === 'string', 'a string');
  else
    expect(
      Array.isArray(value) && value.length === length && value.every(Number.isFinite),
      `${length} numbers`,
    );
}

/** @internal Throws unless a field can have this value, in a level of so many entities. */
export function checkValue(what: string, field: Field, value: unknown, entities: number): void {
  if (!field.isList) return checkItem(what, field, value, entities);
  if (!Array.isArray(value)) throw new TypeError(`${what} must be a list, but is ${show(value)}.`);
  checkInteger(`The length of ${what}`, value.length, field.minLength ?? 0, field.maxLength ?? MAX_ITEMS);
  for (let i = 0; i < value.length; i++) checkItem(`${what}[${i}]`, field, value[i], entities);
}

function initialItem(field: Field, usual: unknown): unknown {
  const parts = (usual ?? {}) as Record<string, number | undefined>;
  const axes = axesOf(field);
  if (axes.length > 0) return axes.map((axis) => parts[axis] ?? 0);
  switch (field.type) {
    case 'color':
      if (typeof usual === 'number') return cssColor(usual);
      if (typeof usual === 'string') return usual.replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3');
      return colorOf(
        (field.alpha ? 'rgba' : 'rgb').split('').map((channel) => parts[channel] ?? 1),
        1,
      );
    case 'choice':
      return usual === undefined ? field.choices![0].value : usual;
    case 'number':
    case 'integer':
      return usual ?? Math.min(field.max ?? Infinity, Math.max(field.min ?? 0, 0));
    case 'boolean':
      return usual ?? false;
    case 'string':
      return usual ?? '';
    default:
      return field.type === 'entity' ? null : '';
  }
}

/** @internal A component's own default, as a level would hold it. An editor's slot for an asset or a node starts empty. */
export function initialOf(field: Field, usual: unknown): unknown {
  const check = (item: unknown): unknown => {
    const value = initialItem(field, item);
    checkItem('its default', field, value, 1);
    return value;
  };
  if (!field.isList) return check(usual);
  if (isAsset(field) || field.type === 'entity') return [];
  return ([] as unknown[]).concat(usual ?? []).map(check);
}
