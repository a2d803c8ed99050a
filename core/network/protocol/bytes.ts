import { ByteReader } from '../../base/bytes';
import { malformed } from '../errors';

export { Writer } from '../../base/bytes';

/** @internal Reads a message, and throws a `malformed` error where it cannot. */
export class Reader extends ByteReader {
  protected override fault(cause: string): Error {
    return malformed(cause);
  }
}
