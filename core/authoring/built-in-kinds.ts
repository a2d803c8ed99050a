/** The fields that an editor shows for Keel's own components. Levels leave these defaults out, so none may ever change. */
import { choicesOf, type Field, type FieldType, type Kind } from './field';

function field(name: string, type: FieldType, initial: unknown, more: Partial<Field> = {}): Field {
  return { name, type, initial, form: type === 'color' ? 'number' : 'string', ...more };
}
const choice = (name: string, options: string[], tooltip?: string): Field =>
  field(name, 'choice', options[0], { choices: choicesOf(options), tooltip });
const amount = (name: string, initial: number, tooltip?: string): Field =>
  field(name, 'number', initial, { min: 0, tooltip });
const share = (name: string, initial: number, tooltip?: string): Field =>
  field(name, 'number', initial, { min: 0, max: 1, step: 0.01, tooltip });
const flag = (name: string, tooltip?: string): Field => field(name, 'boolean', false, { tooltip });
const pair = (name: string, x: number, y: number, tooltip: string): Field =>
  field(name, 'vector2', [x, y], { tooltip });

const LAYER = field('layer', 'string', 'default');
const Z_INDEX = field('zIndex', 'number', 0, { tooltip: 'Higher values are in front, within a layer.' });
const ANCHOR = pair('anchor', 0.5, 0.5, 'A share of the size, from the top left.');
const BLEND = choice('blend', ['normal', 'add', 'multiply']);
const MASK = field('mask', 'string', [], {
  isList: true,
  tooltip: 'The layers that it meets. Empty means all.',
});

/** @internal It adds no component, but makes its node an entity. */
export const ENTITY: Kind = {
  name: 'keel:Entity',
  fields: [
    field('tags', 'string', [], { isList: true }),
    {
      ...LAYER,
      tooltip: "Keel's layer for the picture of this node and those under it. Empty means its parent's.",
      initial: '',
    },
    Z_INDEX,
  ],
};

const SPRITE: Kind = {
  name: 'keel:Sprite',
  fields: [
    field('texture', 'texture', '', { tooltip: 'Empty means a white square.' }),
    amount('width', 0, "0 means the texture's."),
    amount('height', 0, "0 means the texture's."),
    ANCHOR,
    field('tint', 'color', '#ffffff'),
    share('alpha', 1),
    flag('flipX'),
    flag('flipY'),
    BLEND,
    LAYER,
    Z_INDEX,
    pair('sheet', 1, 1, 'The columns and rows that the texture is divided into.'),
    field('cell', 'integer', 0, { min: 0, tooltip: 'Counted along the rows of the sheet.' }),
    field('source', 'vector4', [0, 0, 0, 0], { tooltip: 'The x, y, width and height of the part to show.' }),
    choice('mode', ['simple', 'sliced', 'tiled', 'filled']),
    field('borders', 'vector4', [0, 0, 0, 0], {
      tooltip: "Sliced: top, right, bottom and left. All 0 means the texture's.",
    }),
    pair('offset', 0, 0, 'Tiled: moves the pattern.'),
    share('share', 1, 'Filled: how much shows.'),
    choice('direction', ['right', 'left', 'down', 'up', 'clockwise', 'anticlockwise'], 'Filled: which way.'),
    field('startAngle', 'number', 0, {
      tooltip: 'Filled: where a dial starts, in degrees clockwise from the top.',
    }),
  ],
};

const TEXT: Kind = {
  name: 'keel:Text',
  fields: [
    field('text', 'string', '', { multiline: true }),
    field('fontFamily', 'string', 'sans-serif'),
    field('fontSize', 'number', 24, { min: 1, max: 512 }),
    flag('bold'),
    flag('italic'),
    field('fill', 'color', '#ffffff'),
    share('alpha', 1),
    field('strokeWidth', 'number', 0, { min: 0, max: 32 }),
    field('strokeColor', 'color', '#000000'),
    choice('align', ['left', 'center', 'right']),
    field('letterSpacing', 'number', 0),
    amount('lineHeight', 0, '0 means 1.2 times the size.'),
    amount('wrapWidth', 0, '0 means that lines are not wrapped.'),
    ANCHOR,
    flag('bitmap', 'Draws it as quads, which suits text that changes often.'),
    LAYER,
    Z_INDEX,
  ],
};

const EMITTER: Kind = {
  name: 'keel:Emitter',
  fields: [
    field('preset', 'string', '', {
      tooltip:
        'One of ParticlePresets, such as fire, or a name from definePreset. It replaces the fields from rate on.',
    }),
    field('texture', 'texture', ''),
    field('autoStart', 'boolean', true),
    LAYER,
    Z_INDEX,
    amount('rate', 30, 'Particles a second.'),
    field('burst', 'integer', 0, { min: 0, tooltip: 'Particles to release at once, at the start.' }),
    amount('duration', 0, 'In seconds. 0 means for ever.'),
    field('maxParticles', 'integer', 100, { min: 1, max: 250_000 }),
    pair('lifetime', 0.5, 1, 'The least and the most seconds.'),
    pair('speed', 40, 80, 'The least and the most pixels a second.'),
    field('angle', 'number', -90, { tooltip: 'In degrees, clockwise from the right.' }),
    field('spread', 'number', 30, { min: 0, max: 360, tooltip: 'The width of the fan, in degrees.' }),
    pair('size', 8, 8, 'The least and the most pixels.'),
    amount('endScale', 1),
    field('startColor', 'color', '#ffffff'),
    field('endColor', 'color', '#ffffff'),
    share('startAlpha', 1),
    share('endAlpha', 0),
    pair('gravity', 0, 0, 'y is down.'),
    BLEND,
    choice('space', ['world', 'local']),
  ],
};

const COLLIDER: Kind = {
  name: 'keel:Collider',
  fields: [
    choice('shape', ['circle', 'box', 'polygon']),
    amount('radius', 16, 'Of a circle.'),
    amount('width', 32, 'Of a box.'),
    amount('height', 32, 'Of a box.'),
    field('points', 'vector2', [], { isList: true, tooltip: 'Of a convex polygon. y is down.' }),
    pair('offset', 0, 0, 'y is down.'),
    LAYER,
    MASK,
    flag('trigger', 'It gives events, and blocks nothing.'),
    flag('oneWay', 'It blocks only what comes from above.'),
    flag('still', 'It never moves.'),
    flag('fast', 'It also meets what it has passed through.'),
  ],
};

const TILE_COLLIDER: Kind = {
  name: 'keel:TileCollider',
  fields: [
    field('rows', 'string', '#', {
      multiline: true,
      tooltip: 'A line for each row: # is solid, - is one-way, and anything else is empty.',
    }),
    field('tileSize', 'number', 32, { min: 1 }),
    LAYER,
    MASK,
  ],
};

/** @internal */
export const BUILT_IN_KINDS: readonly Kind[] = [ENTITY, SPRITE, TEXT, EMITTER, COLLIDER, TILE_COLLIDER];

/** @internal */
export function builtInKind(name: string): Kind | undefined {
  return BUILT_IN_KINDS.find((kind) => kind.name === name);
}
