import { hasOwn } from '../base/collections';

/** Why a connection was refused or ended. */
export type NetworkErrorCode =
  | 'unreachable'
  | 'connection-lost'
  | 'version-mismatch'
  | 'unauthorized'
  | 'room-full'
  | 'server-full'
  | 'cannot-resume'
  | 'replaced'
  | 'removed'
  | 'room-closed'
  | 'shutting-down'
  | 'server-error'
  | 'malformed'
  | 'too-fast'
  | 'join-timeout';

/** What `onError` is given. A newer server may send a code that is not listed. */
export interface NetworkError extends Error {
  readonly code: NetworkErrorCode;
  /** A closer cause, for some codes: `room-locked`, `bad-options`, `address-limit` or `too-slow`. More may come. */
  readonly detail?: string;
}

/** What a request is rejected with. */
export interface RequestError extends Error {
  /** A failure of its own, or the code with which its player left. */
  readonly code: NetworkErrorCode | 'bad-payload' | 'no-handler' | 'handler-failed' | 'timeout';
}

/** A program may list every code, so a new cause is a detail of the nearest one. */
const DETAILS = {
  'room-locked': 'room-full',
  'bad-options': 'unauthorized',
  'address-limit': 'server-full',
  'too-slow': 'connection-lost',
} as const;

/** @internal A code or a detail. */
export type Cause = RequestError['code'] | keyof typeof DETAILS;

/** @internal */
export function networkError(cause: Cause, message: string): NetworkError {
  const codes = hasOwn(DETAILS, cause)
    ? { code: DETAILS[cause as keyof typeof DETAILS], detail: cause }
    : { code: cause as NetworkErrorCode };
  return Object.assign(new Error(message), { name: 'NetworkError' }, codes);
}

/** @internal The cause that `networkError` made an error from, or null for any other error. */
export function causeOf(error: unknown): Cause | null {
  const { name, detail, code } = (error ?? {}) as NetworkError;
  return name === 'NetworkError' ? ((detail ?? code) as Cause) : null;
}

/** @internal */
export function malformed(cause: string): NetworkError {
  return networkError('malformed', `A message is malformed: ${cause}.`);
}
