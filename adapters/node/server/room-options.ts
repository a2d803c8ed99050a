import { messageOf } from '../../../core/base/check';
import { networkError } from '../../../core/network/errors';
import { fromJson } from '../../../core/network/messages/mailbox';
import type { IRoomConfig } from './room-config';

/** What a room was made with, such as its map or its mode. */
export type RoomOptions = Readonly<Record<string, unknown>>;

/** @internal The options that a client asks for, as the room's shape makes them. It refuses with a `NetworkError`. */
export function readOptions({ options: shape }: IRoomConfig, json: string): RoomOptions {
  if (shape === undefined && json === '') return {};
  if (shape === undefined) throw networkError('bad-options', 'The rooms of this server take no options.');
  try {
    return fromJson('The options', shape, json || '{}') as RoomOptions;
  } catch (error) {
    throw networkError('bad-options', messageOf(error));
  }
}
