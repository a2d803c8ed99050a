/** Makes Keel's own components from the fields of `built-in-kinds.ts`. */
import { hasOwn } from '../base/collections';
import type { Point } from '../base/vec2';
import { Collider, type ColliderSettings } from '../collision/collider';
import { TileCollider } from '../collision/tile-collider';
import { Tile } from '../collision/tile-map';
import type { Component } from '../ecs/component';
import type { EmitterConfig } from '../particles/emitter-config';
import { ParticleEmitterComponent } from '../particles/particle-emitter-component';
import { ParticlePresets } from '../particles/presets';
import { type FillDirection, FilledSprite } from '../render/filled-sprite';
import type { BlendMode } from '../render/host';
import { NineSliceSprite } from '../render/nine-slice-sprite';
import { SpriteComponent, type SpriteOptions } from '../render/sprite-component';
import { TiledSprite } from '../render/tiled-sprite';
import { TextComponent } from '../text/text-component';

type Numbers<Names extends string> = Record<Names, number>;
type Four = Numbers<'x' | 'y' | 'z' | 'w'>;
interface Drawn {
  layer: string;
  zIndex: number;
}

const RADIANS = Math.PI / 180;

interface SpriteFields extends Drawn, Numbers<'width' | 'height' | 'cell' | 'share' | 'startAngle'> {
  texture: string;
  sheet: Point;
  source: Four;
  borders: Four;
  offset: Point;
  mode: string;
  direction: FillDirection;
}

function sprite(fields: SpriteFields): Component {
  const { sheet, source, borders, mode } = fields;
  const options: SpriteOptions = {
    ...fields,
    texture: fields.texture || undefined,
    width: fields.width || undefined,
    height: fields.height || undefined,
    source: source.z > 0 ? { x: source.x, y: source.y, width: source.z, height: source.w } : undefined,
  };
  const { x: top, y: right, z: bottom, w: left } = borders;
  const made =
    mode === 'simple'
      ? new SpriteComponent(options)
      : mode === 'tiled'
        ? new TiledSprite(options)
        : mode === 'filled'
          ? new FilledSprite({ ...options, startAngle: fields.startAngle * RADIANS })
          : new NineSliceSprite({
              ...options,
              borders: top || right || bottom || left ? { top, right, bottom, left } : undefined,
            });
  if (sheet.x * sheet.y > 1)
    made.setSheetCell(fields.cell, { columns: sheet.x, rows: sheet.y }, !fields.width && !fields.height);
  return made;
}

type TextNumbers = Numbers<
  'fontSize' | 'fill' | 'alpha' | 'strokeWidth' | 'strokeColor' | 'letterSpacing' | 'lineHeight' | 'wrapWidth'
>;
interface TextFields extends Drawn, TextNumbers, Record<'bold' | 'italic' | 'bitmap', boolean> {
  text: string;
  fontFamily: string;
  align: 'left' | 'center' | 'right';
  anchor: Point;
}

function text(fields: TextFields): Component {
  const { fontFamily, fontSize, fill, align, letterSpacing, strokeWidth } = fields;
  return new TextComponent({
    ...fields,
    style: {
      ...{ fontFamily, fontSize, fill, align, letterSpacing },
      fontWeight: fields.bold ? 'bold' : 'normal',
      fontStyle: fields.italic ? 'italic' : 'normal',
      stroke: strokeWidth > 0 ? { color: fields.strokeColor, width: strokeWidth } : null,
      lineHeight: fields.lineHeight || undefined,
      wordWrapWidth: fields.wrapWidth || undefined,
    },
  });
}

type EmitterNumbers = Numbers<
  | 'rate'
  | 'burst'
  | 'duration'
  | 'maxParticles'
  | 'angle'
  | 'spread'
  | 'endScale'
  | `${'start' | 'end'}${'Color' | 'Alpha'}`
>;
interface EmitterFields
  extends Drawn, EmitterNumbers, Record<'lifetime' | 'speed' | 'size' | 'gravity', Point> {
  preset: string;
  texture: string;
  autoStart: boolean;
  blend: BlendMode;
  space: 'world' | 'local';
}

function emitter(fields: EmitterFields): Component {
  const { preset, texture, autoStart, layer, zIndex, angle, spread } = fields;
  const common = { autoStart, layer, zIndex, ...(texture ? { texture } : null) };
  if (hasOwn(ParticlePresets, preset)) {
    const config = (ParticlePresets[preset as keyof typeof ParticlePresets] as () => EmitterConfig)();
    return new ParticleEmitterComponent({ ...config, ...common });
  }
  if (preset) return new ParticleEmitterComponent({ preset, ...common });
  const { rate, burst, maxParticles, gravity, blend, space } = fields;
  const range = ({ x, y }: Point): [number, number] => [Math.min(x, y), Math.max(x, y)];
  return new ParticleEmitterComponent({
    ...{ ...common, rate, burst, maxParticles, gravity, blend, space },
    duration: fields.duration || undefined,
    lifetime: range(fields.lifetime),
    speed: range(fields.speed),
    size: range(fields.size),
    angle: [(angle - spread / 2) * RADIANS, (angle + spread / 2) * RADIANS],
    scale: { start: 1, end: fields.endScale },
    color: { start: fields.startColor, end: fields.endColor },
    alpha: { start: fields.startAlpha, end: fields.endAlpha },
  });
}

interface Layered extends ColliderSettings {
  mask: string[];
}
const maskOf = (names: string[]): string[] | null => (names.length > 0 ? names : null);

function collider(
  fields: Layered & Numbers<'radius' | 'width' | 'height'> & { shape: string; points: Point[] },
): Component {
  const { shape, radius, width, height, points, mask, ...settings } = fields;
  const outline = shape === 'circle' ? { radius } : shape === 'box' ? { width, height } : { points };
  return new Collider({ ...settings, ...outline, mask: maskOf(mask) });
}

function tileCollider({
  rows,
  tileSize,
  layer,
  mask,
}: Layered & { rows: string; tileSize: number }): Component {
  const lines = rows.replace(/\s+$/, '').split(/\r?\n/);
  const columns = lines.reduce((most, line) => Math.max(most, line.length), 0);
  const made = new TileCollider({ columns, rows: lines.length, tileSize, layer, mask: maskOf(mask) });
  lines.forEach((line, row) => {
    for (let i = 0; i < line.length; i++)
      if (line[i] === '#' || line[i] === '-')
        made.setTile(i, row, line[i] === '#' ? Tile.Solid : Tile.OneWay);
  });
  return made;
}

/** @internal By the name of the kind. Each takes all of its fields. */
export const MAKERS: Record<string, ((fields: never) => Component) | undefined> = {
  'keel:Sprite': sprite,
  'keel:Text': text,
  'keel:Emitter': emitter,
  'keel:Collider': collider,
  'keel:TileCollider': tileCollider,
};
