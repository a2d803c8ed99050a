/** Why a connection was refused or ended, or a request failed. */
export type NetworkErrorCode =
  | 'unreachable'
  | 'connection-lost'
  | 'version-mismatch'
  | 'unauthorized'
  | 'room-full'
  | 'room-locked'
  | 'bad-options'
  | 'address-limit'
  | 'server-full'
  | 'cannot-resume'
  | 'replaced'
  | 'removed'
  | 'room-closed'
  | 'shutting-down'
  | 'server-error'
  | 'malformed'
  | 'too-fast'
  | 'join-timeout'
  | 'too-slow'
  | 'bad-payload'
  | 'no-handler'
  | 'handler-failed'
  | 'timeout';

/** What `onError` is given. A newer server may send a code that is not listed. */
export interface NetworkError extends Error {
  readonly code: NetworkErrorCode;
}

/** @internal */
export function networkError(code: NetworkErrorCode, message: string): NetworkError {
  return Object.assign(new Error(message), { name: 'NetworkError', code });
}

/** @internal */
export function isNetworkError(error: unknown): error is NetworkError {
  return (error as Error | null)?.name === 'NetworkError';
}

/** @internal */
export function malformed(cause: string): NetworkError {
  return networkError('malformed', `A message is malformed: ${cause}.`);
}
