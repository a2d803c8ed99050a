import { type Field, storedNameOf } from '../../core/authoring/field';
import { channelsOf } from '../../core/authoring/values';
import { literal, objectOf, quoted, quotedIfAny, type ScriptSource } from './literal';

const TYPES: Record<Field['type'], string> = {
  number: 'Number',
  integer: 'Number',
  string: 'String',
  boolean: 'Boolean',
  choice: 'Number',
  vector2: 'Laya.Vector2',
  vector3: 'Laya.Vector3',
  vector4: 'Laya.Vector4',
  color: 'Laya.Color',
  texture: 'Laya.Texture',
  // The engine has no class for a sound, which it plays by its path.
  sound: 'String',
  prefab: 'Laya.Prefab',
  entity: 'Laya.Sprite',
};

/** The names that a script uses besides its component's. */
export const LAYA_NAMES = ['Laya', 'Number', 'String', 'Boolean', 'regClass', 'classInfo', 'property'];

const hasWords = ({ choices }: Field): boolean => !!choices?.every(({ value }) => typeof value === 'string');

function valueOf(field: Field, value: unknown): string {
  const type = TYPES[field.type];
  if (field.choices && !hasWords(field))
    return String(field.choices.find((choice) => choice.value === value)!.code);
  if (field.type === 'color')
    return `new ${type}(${channelsOf(value as string)
      .map((channel) => +(channel / 255).toFixed(4))
      .join(', ')})`;
  if (Array.isArray(value)) return `new ${type}(${value.join(', ')})`;
  return type.startsWith('Laya.') ? 'null' : literal(value);
}

/** The IDE reads a `@property` from the source, so each is written out in full. */
function memberOf(field: Field): string {
  const { isList, initial, choices } = field;
  const type = hasWords(field) ? 'String' : TYPES[field.type];
  const name = storedNameOf(field);
  const sources = choices?.map(({ label, value }) =>
    objectOf({ name: quoted(label), value: valueOf(field, value) }),
  );
  const item = {
    min: field.min,
    max: field.max,
    step: field.step ?? (field.type === 'integer' && 1),
    fractionDigits: field.type === 'integer' && 0,
    multiline: !!field.multiline,
    enumSource: sources && `[${sources.join(', ')}]`,
    showAlpha: field.type === 'color' && `${!!field.alpha}`,
    isAsset: field.type === 'sound',
    assetTypeFilter: field.type === 'sound' && "'Audio'",
  };
  const options = objectOf({
    type: isList ? `[${type}]` : type,
    caption: quotedIfAny(field.label ?? (name === field.name ? undefined : field.name)),
    tips: quotedIfAny(field.tooltip),
    ...(isList ? { elementProps: objectOf(item) || undefined } : item),
    readonly: !!field.readOnly,
    hidden: !!field.hidden,
  });
  const value = isList
    ? `[${(initial as unknown[]).map((each) => valueOf(field, each)).join(', ')}]`
    : valueOf(field, initial);
  const ownType = type.startsWith('Laya.') ? type : type.toLowerCase();
  return `  @property(${options})\n  ${name}: ${ownType}${isList ? '[]' : value === 'null' ? ' | null' : ''} = ${value};\n`;
}

/** A script for LayaAir 3. */
export function layaScript(
  fields: readonly Field[],
  { className, title, imports, component }: ScriptSource,
): string {
  const cut = title.lastIndexOf('/');
  return `${imports}
const { classInfo, ${fields.length > 0 ? 'property, ' : ''}regClass } = Laya;

@regClass()
@classInfo({ menu: ${quoted(title.slice(0, cut))}, caption: ${quoted(title.slice(cut + 1))} })
@authors(${component})
export class ${className} extends AuthoringScript {
${fields.map(memberOf).join('\n')}}
`;
}
