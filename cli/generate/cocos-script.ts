import { type Choice, type Field, storedNameOf } from '../../core/authoring/field';
import { channelsOf, isAsset } from '../../core/authoring/values';
import { literal, objectOf, quoted, quotedIfAny, type ScriptSource } from './literal';

/** What Creator calls each type, and what TypeScript does where that differs. */
const TYPES: Record<Field['type'], [string, string?]> = {
  number: ['CCFloat', 'number'],
  integer: ['CCInteger', 'number'],
  string: ['CCString', 'string'],
  boolean: ['CCBoolean', 'boolean'],
  choice: ['Enum', 'number'],
  vector2: ['Vec2'],
  vector3: ['Vec3'],
  vector4: ['Vec4'],
  color: ['Color'],
  texture: ['SpriteFrame'],
  sound: ['AudioClip'],
  prefab: ['Prefab'],
  entity: ['Node'],
};

/** The names that a script may take from `cc`. */
export const COCOS_NAMES = [
  ...Object.values(TYPES).map(([name]) => name),
  'ccclass',
  'menu',
  'property',
  'disallowMultiple',
];

/** Creator also keeps each label under its number, so a label may not be one, nor be used twice. */
function enumOf(choices: readonly Choice[]): string {
  const labels = choices.map(({ label }) => (/^(?![\d\s+.-]|__|$)/.test(label) ? label : `(${label})`));
  const entries = labels.map(
    (label, i) => `${quoted(labels.indexOf(label) < i ? `${label} (${i + 1})` : label)}: ${choices[i].code}`,
  );
  return `Enum({ ${entries.join(', ')} })`;
}

function valueOf(field: Field, value: unknown): string {
  if (isAsset(field) || field.type === 'entity') return 'null';
  if (field.choices) return String(field.choices.find((choice) => choice.value === value)!.code);
  if (field.type === 'color') return `new Color(${channelsOf(value as string).join(', ')})`;
  return Array.isArray(value) ? `new ${TYPES[field.type][0]}(${value.join(', ')})` : literal(value);
}

/** Creator warns of a type that it can tell from the default. */
const needsType = ({ type, isList }: Field): boolean =>
  !!isList || !/^(string|boolean|color|vector)/.test(type);

function memberOf(field: Field): string {
  const { isList, initial, min, max } = field;
  const [engineType, ownType = engineType] = TYPES[field.type];
  const type = field.choices ? enumOf(field.choices) : engineType;
  const name = storedNameOf(field);
  const options = objectOf({
    type: needsType(field) && (isList ? `[${type}]` : type),
    displayName: quotedIfAny(field.label ?? (name === field.name ? undefined : field.name)),
    tooltip: quotedIfAny(field.tooltip),
    min,
    max,
    step: field.step,
    slide: min !== undefined && max !== undefined,
    multiline: !!field.multiline,
    readonly: !!field.readOnly,
    visible: !!field.hidden && 'false',
  });
  const value = isList
    ? `[${(initial as unknown[]).map((item) => valueOf(field, item)).join(', ')}]`
    : valueOf(field, initial);
  const annotation = isList ? `: ${ownType}[]` : value === 'null' ? `: ${ownType} | null` : '';
  return `  @property${options && `(${options})`}\n  ${name}${annotation} = ${value};\n`;
}

/** A script for Creator 3.8. */
export function cocosScript(
  fields: readonly Field[],
  { className, title, imports, component }: ScriptSource,
): string {
  const used = fields
    .filter((field) => needsType(field) || !TYPES[field.type][1])
    .map(({ type }) => TYPES[type][0]);
  return `import { ${['_decorator', ...[...new Set(used)].sort()].join(', ')} } from 'cc';
${imports}
const { ccclass, disallowMultiple, menu${fields.length > 0 ? ', property' : ''} } = _decorator;

@ccclass(${quoted(className)})
@menu(${quoted(title)})
@disallowMultiple
@authors(${component})
export class ${className} extends AuthoringScript {
${fields.map(memberOf).join('\n')}}
`;
}
