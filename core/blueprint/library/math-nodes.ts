/** Angles and powers use `PortableMath`, so that a graph gives the same bits on every host. */
import { atan2, cos, pow, sin } from '../../base/portable-math';
import type { Point } from '../../base/vec2';
import type { Definition } from '../definition';
import type { ExecutionContext } from '../execution-context';
import type { MakeVector } from '../vectors';
import { borrowing, giving, pure } from './define';

type Formula<T> = (context: ExecutionContext, a: number, b: number, c: number) => T;

const TWO_VECTORS = 'a:vector2, b:vector2';

const floats = (pins: string): string => pins.replace(/=/g, ':float=');
const math = (type: string, inputs: string, compute: Formula<number>, result = 'float'): Definition =>
  pure('math', type, floats(inputs), `result:${result}`, compute);
const compare = (type: string, compute: Formula<boolean>): Definition =>
  pure('logic', type, floats('a=0, b=0'), 'result:bool', compute);
const gate = (type: string, compute: (context: unknown, a: boolean, b: boolean) => boolean): Definition =>
  pure('logic', type, 'a:bool=false, b:bool=false', 'result:bool', compute);
const measure = (type: string, compute: (context: unknown, a: Point, b: Point) => number): Definition =>
  borrowing(
    pure(
      'vector',
      `Vector2${type}`,
      compute.length > 2 ? TWO_VECTORS : 'vector:vector2',
      'result:float',
      compute,
    ),
  );
const derive = <A, B>(
  type: string,
  inputs: string,
  compute: (vector: MakeVector) => (context: ExecutionContext, a: A, b: B, c: number) => Point,
): Definition => giving('vector', `Vector2${type}`, inputs, 'result:vector2', compute);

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
    {
      ...pure(
        'logic',
        'Select',
        'condition:bool=false, a:any, b:any',
        'result:any',
        (_, first: boolean, a: unknown, b: unknown) => (first ? a : b),
      ),
      inputUse: 'passes',
    },
    pure(
      'logic',
      'InRange',
      `${floats('value=0, min=0, max=1')}, inclusive:bool=true`,
      'result:bool',
      (_, value: number, min: number, max: number, inclusive: boolean) =>
        inclusive ? value >= min && value <= max : value > min && value < max,
    ),

    giving('vector', 'MakeVector2', floats('x=0, y=0'), 'vector:vector2', (vector) => vector),
    borrowing(
      pure(
        'vector',
        'BreakVector2',
        'vector:vector2',
        'x:float, y:float',
        (_, { x }: Point) => x,
        (_, { y }: Point) => y,
      ),
    ),
    derive<number, number>(
      'FromAngle',
      floats('radians=0, length=1'),
      (vector) => (context, angle, length) => vector(context, cos(angle) * length, sin(angle) * length),
    ),
    derive<Point, number>(
      'Scale',
      'vector:vector2, scalar:float=1',
      (vector) =>
        (context, { x, y }, by) =>
          vector(context, x * by, y * by),
    ),
    derive<Point, Point>(
      'Lerp',
      `${TWO_VECTORS}, t:float=0.5`,
      (vector) => (context, a, b, t) => vector(context, a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t),
    ),
    derive<Point, Point>(
      'Add',
      TWO_VECTORS,
      (vector) => (context, a, b) => vector(context, a.x + b.x, a.y + b.y),
    ),
    derive<Point, Point>(
      'Subtract',
      TWO_VECTORS,
      (vector) => (context, a, b) => vector(context, a.x - b.x, a.y - b.y),
    ),
    measure('Dot', (_, a, b) => a.x * b.x + a.y * b.y),
    measure('Distance', (_, a, b) => lengthOf(a.x - b.x, a.y - b.y)),
    measure('Length', (_, a) => lengthOf(a.x, a.y)),
    measure('Angle', (_, a) => atan2(a.y, a.x)),
    derive<Point, never>('Normalize', 'vector:vector2', (vector) => (context, a) => {
      const length = lengthOf(a.x, a.y) || 1;
      return vector(context, a.x / length, a.y / length);
    }),
  ];
}
