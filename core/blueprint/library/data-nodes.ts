import { createLogger } from '../../base/logger';
import type { Definition } from '../definition';
import { spend } from '../flow';
import { isPlain, ownField, toNumber, toText } from '../values';
import { action, pure } from './define';

const MAX_TEXT = 65_536;
const logger = createLogger('Blueprint');

/** Work on a long string counts as more steps. */
function charged(text: string): string {
  spend(text.length >> 6);
  return text;
}

function concat(_: unknown, a: string, b: string): string {
  if (a.length + b.length > MAX_TEXT)
    throw new RangeError(`A string would be longer than ${MAX_TEXT} characters.`);
  return charged(a + b);
}

/** @internal Strings, arrays and plain objects. */
export function dataNodes(): Definition[] {
  return [
    pure('string', 'ToString', 'value:any', 'result:string', (_, value: unknown) => toText(value)),
    pure('string', 'ToNumber', 'value:any', 'result:float', (_, value: unknown) => toNumber(value)),
    pure(
      'string',
      'FormatNumber',
      'value:float=0, decimals:int=0',
      'result:string',
      (_, value: number, decimals: number) => value.toFixed(Math.max(0, Math.min(20, decimals))),
    ),
    pure('string', 'Concat', 'a:string, b:string', 'result:string', concat),
    pure('string', 'StringLength', 'text:string', 'result:int', (_, text: string) => text.length),
    pure(
      'string',
      'Substring',
      'text:string, start:int=0, length:int=1',
      'result:string',
      (_, text: string, start: number, length: number) => text.substring(start, start + Math.max(0, length)),
    ),
    pure(
      'string',
      'StringContains',
      'text:string, part:string',
      'result:bool',
      (_, text: string, part: string) => charged(text).includes(part),
    ),
    pure('string', 'ToUpperCase', 'text:string', 'result:string', (_, text: string) =>
      charged(text).toUpperCase(),
    ),
    pure('string', 'ToLowerCase', 'text:string', 'result:string', (_, text: string) =>
      charged(text).toLowerCase(),
    ),
    pure('array', 'ArrayLength', 'array:array', 'result:int', (_, array: unknown[]) => array.length),
    pure(
      'array',
      'ArrayGet',
      'array:array, index:int=0',
      'result:any',
      (_, array: unknown[], index: number) => array[index] ?? null,
    ),
    pure(
      'array',
      'GetField',
      'object:object, field:string',
      'result:any',
      (_, object: unknown, field: string) => (isPlain(object) ? (ownField(object, field) ?? null) : null),
    ),
    action(
      'debug',
      'Print',
      'message:string="Hello Blueprint!", printToScreen:bool=true, duration:float=2',
      '',
      ({ scene, entity }, message: string, toScreen: boolean, duration: number) => {
        logger.info(message);
        if (toScreen) scene?.eventSystem.emit('blueprint:print', { message, duration, entity });
      },
    ),
  ];
}
