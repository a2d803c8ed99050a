import { checkInteger, checkNumber, show } from '../../../core/base/check';
import { checkText, MOST } from '../../../core/network/protocol/client-messages';
import { Addresses, type AddressRules } from './addresses';
import { Metrics } from './metrics';
import type { RoomOptions } from './room-options';

/** Who is asking to join. The name, the credentials and the headers are whatever the client sent. */
export interface JoinRequest {
  readonly name: string;
  /** The room that it will get; empty for any that was made for players who name none. */
  readonly roomId: string;
  /** The options of that room. */
  readonly options: RoomOptions;
  /** The plugin's `auth`. */
  readonly auth: string;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** That of the socket, or what a trusted proxy says. */
  readonly address: string;
}

/** What is asked of each client. Times are in seconds. */
export interface ClientRules extends AddressRules {
  /** Refuses a join by returning a falsy value or by throwing. Any other result becomes the player's `auth`. */
  authenticate?(request: JoinRequest): unknown;
  /** The version of the game that a plugin must give, or a list of those that it may. By default any. */
  version?: string | readonly string[];
  /** Counts what happens. A `GameServer` that listens by itself then answers `GET /metrics`. */
  metrics?: Metrics;
  /** 4,096 by default. */
  maxMessageBytes?: number;
  /** 120 by default. Three seconds' worth may come at once. */
  maxMessagesPerSecond?: number;
  /** The time to join in, `authenticate` included; 5 by default. */
  joinTimeout?: number;
  /** A client with so much unread is dropped, and may resume; 1 MiB by default. */
  maxBufferedBytes?: number;
}

/** @internal The rules of a server, with what they count. */
export interface Rules extends Required<Omit<ClientRules, keyof AddressRules | 'version' | 'metrics'>> {
  readonly versions: readonly string[] | null;
  readonly addresses: Addresses;
  readonly metrics: Metrics | undefined;
}

/** @internal */
export function resolveRules(rules: ClientRules): Rules {
  const { version, metrics } = rules;
  if (metrics !== undefined && !(metrics instanceof Metrics))
    throw new TypeError(`metrics must be a Metrics, but is ${show(metrics)}.`);
  return {
    authenticate: (request) => (rules.authenticate ? rules.authenticate(request) : true),
    versions:
      version === undefined ? null : [version].flat().map((each) => checkText('version', each, MOST.version)),
    metrics,
    addresses: new Addresses(rules),
    maxMessageBytes: checkInteger('maxMessageBytes', rules.maxMessageBytes ?? 4096, 64, 2 ** 24),
    maxMessagesPerSecond: checkNumber('maxMessagesPerSecond', rules.maxMessagesPerSecond ?? 120, 1),
    joinTimeout: checkNumber('joinTimeout, in seconds,', rules.joinTimeout ?? 5, 0.01, 600),
    maxBufferedBytes: checkInteger('maxBufferedBytes', rules.maxBufferedBytes ?? 2 ** 20, 1),
  };
}
