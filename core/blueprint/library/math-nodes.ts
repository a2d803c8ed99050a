/** Angles and powers use `PortableMath`, so that a graph gives the same bits on every host. */
import { atan2, cos, pow, sin } from '../../base/portable-math';
import type { Point } from '../../base/vec2';
import type { Definition } from '../definition';
import type { ExecutionContext } from '../execution-context';
import { pure } from './define';

type Formula<T> = (context: ExecutionContext, a: number, b: number, c: number) => T;

const floats = (pins: string): string => pins.replace(/=/g, ':float=');
const math = (type: string, inputs: string, compute: Formula<number>, result = 'float'): Definition =>
  pure('math', type, floats(inputs), `result:${result}`, compute);
const compare = (type: string, compute: Formula<boolean>): Definition =>
  pure('logic', type, floats('a=0, b=0'), 'result:bool', compute);
const gate = (type: string, compute: (context: unknown, a: boolean, b: boolean) => boolean): Definition =>
  pure('logic', type, 'a:bool=false, b:bool=false', 'result:bool', compute);
const vector = (
  type: string,
  result: string,
  compute: (context: unknown, a: Point, b: Point) => unknown,
): Definition =>
  pure(
    'vector',
    `Vector2${type}`,
    compute.length > 2 ? 'a:vector2, b:vector2' : 'vector:vector2',
    `result:${result}`,
    compute,
  );

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));
const lengthOf = (x: number, y: number): number => Math.sqrt(x * x + y * y);
const otherSide = (value: number): number => Math.sqrt(Math.max(0, (1 - value) * (1 + value)));

/** Whole exponents go by squaring, which is exact where it can be and takes a negative base. */
function power(base: number, exponent: number): number {
  if (!Number.isInteger(exponent)) return base === 0 ? (exponent > 0 ? 0 : Infinity) : pow(base, exponent);
  let result = 1;
  for (let left = Math.abs(exponent); left > 0; left = Math.floor(left / 2), base *= base)
    if (left % 2 === 1) result *= base;
  return exponent < 0 ? 1 / result : result;
}

/** @internal */
export function mathNodes(): Definition[] {
  return [
    math('Add', 'a=0, b=0', (_, a, b) => a + b),
    math('Subtract', 'a=0, b=0', (_, a, b) => a - b),
    math('Multiply', 'a=0, b=1', (_, a, b) => a * b),
    math('Divide', 'a=0, b=1', (_, a, b) => (b === 0 ? 0 : a / b)),
    math('Modulo', 'a=0, b=1', (_, a, b) => (b === 0 ? 0 : a % b)),
    math('Power', 'base=2, exponent=2', (_, base, exponent) => power(base, exponent)),
    math('Sqrt', 'value=4', (_, value) => Math.sqrt(Math.abs(value))),
    math('Abs', 'value=0', (_, value) => Math.abs(value)),
    math('Negate', 'value=0', (_, value) => -value),
    math('Sign', 'value=0', (_, value) => Math.sign(value), 'int'),
    math('Floor', 'value=0', (_, value) => Math.floor(value), 'int'),
    math('Ceil', 'value=0', (_, value) => Math.ceil(value), 'int'),
    math('Round', 'value=0', (_, value) => Math.round(value), 'int'),
    math('Min', 'a=0, b=0', (_, a, b) => Math.min(a, b)),
    math('Max', 'a=0, b=0', (_, a, b) => Math.max(a, b)),
    math('Clamp', 'value=0, min=0, max=1', (_, value, min, max) => clamp(value, min, max)),
    math('Wrap', 'value=0, min=0, max=1', (_, value, min, max) => {
      const span = max - min;
      return span > 0 ? min + ((((value - min) % span) + span) % span) : min;
    }),
    math('Lerp', 'a=0, b=1, t=0.5', (_, a, b, t) => a + (b - a) * t),
    math('InverseLerp', 'a=0, b=1, value=0.5', (_, a, b, value) => (a === b ? 0 : (value - a) / (b - a))),
    math('Sin', 'radians=0', (_, radians) => sin(radians)),
    math('Cos', 'radians=0', (_, radians) => cos(radians)),
    math('Tan', 'radians=0', (_, radians) => sin(radians) / cos(radians)),
    math('Asin', 'value=0', (_, value) => atan2(value, otherSide(value))),
    math('Acos', 'value=0', (_, value) => atan2(otherSide(value), value)),
    math('Atan', 'value=0', (_, value) => atan2(value, 1)),
    math('Atan2', 'y=0, x=1', (_, y, x) => atan2(y, x)),
    math('DegToRad', 'degrees=0', (_, degrees) => degrees * (Math.PI / 180)),
    math('RadToDeg', 'radians=0', (_, radians) => radians * (180 / Math.PI)),
    math('RandomRange', 'min=0, max=1', ({ random }, min, max) => random.range(min, max)),
    pure('math', 'RandomInt', 'min:int=0, max:int=10', 'result:int', ({ random }, min: number, max: number) =>
      random.int(min, max),
    ),

    compare('GreaterThan', (_, a, b) => a > b),
    compare('GreaterThanOrEqual', (_, a, b) => a >= b),
    compare('LessThan', (_, a, b) => a < b),
    compare('LessThanOrEqual', (_, a, b) => a <= b),
    gate('And', (_, a, b) => a && b),
    gate('Or', (_, a, b) => a || b),
    gate('Xor', (_, a, b) => a !== b),
    gate('Nand', (_, a, b) => !(a && b)),
    pure('logic', 'Not', 'value:bool=false', 'result:bool', (_, value: boolean) => !value),
    pure(
      'logic',
      'Equal',
      'a:any, b:any',
      'result:bool',
      (_, a: unknown, b: unknown) => (a ?? null) === (b ?? null),
    ),
    pure(
      'logic',
      'NotEqual',
      'a:any, b:any',
      'result:bool',
      (_, a: unknown, b: unknown) => (a ?? null) !== (b ?? null),
    ),
    pure('logic', 'IsNull', 'value:any', 'result:bool', (_, value: unknown) => value == null),
    pure(
      'logic',
      'Select',
      'condition:bool=false, a:any, b:any',
      'result:any',
      (_, first: boolean, a: unknown, b: unknown) => (first ? a : b),
    ),
    pure(
      'logic',
      'InRange',
      `${floats('value=0, min=0, max=1')}, inclusive:bool=true`,
      'result:bool',
      (_, value: number, min: number, max: number, inclusive: boolean) =>
        inclusive ? value >= min && value <= max : value > min && value < max,
    ),

    pure('vector', 'MakeVector2', floats('x=0, y=0'), 'vector:vector2', (_, x: number, y: number) => ({
      x,
      y,
    })),
    pure(
      'vector',
      'BreakVector2',
      'vector:vector2',
      'x:float, y:float',
      (_, { x }: Point) => x,
      (_, { y }: Point) => y,
    ),
    pure(
      'vector',
      'Vector2FromAngle',
      floats('radians=0, length=1'),
      'result:vector2',
      (_, angle: number, length: number) => ({ x: cos(angle) * length, y: sin(angle) * length }),
    ),
    pure(
      'vector',
      'Vector2Scale',
      'vector:vector2, scalar:float=1',
      'result:vector2',
      (_, { x, y }: Point, by: number) => ({ x: x * by, y: y * by }),
    ),
    pure(
      'vector',
      'Vector2Lerp',
      'a:vector2, b:vector2, t:float=0.5',
      'result:vector2',
      (_, a: Point, b: Point, t: number) => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t }),
    ),
    vector('Add', 'vector2', (_, a, b) => ({ x: a.x + b.x, y: a.y + b.y })),
    vector('Subtract', 'vector2', (_, a, b) => ({ x: a.x - b.x, y: a.y - b.y })),
    vector('Dot', 'float', (_, a, b) => a.x * b.x + a.y * b.y),
    vector('Distance', 'float', (_, a, b) => lengthOf(a.x - b.x, a.y - b.y)),
    vector('Length', 'float', (_, a) => lengthOf(a.x, a.y)),
    vector('Angle', 'float', (_, a) => atan2(a.y, a.x)),
    vector('Normalize', 'vector2', (_, a) => {
      const length = lengthOf(a.x, a.y) || 1;
      return { x: a.x / length, y: a.y / length };
    }),
  ];
}
