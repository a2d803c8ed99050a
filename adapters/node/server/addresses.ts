import { BlockList, isIP } from 'node:net';
import { checkInteger, show } from '../../../core/base/check';
import { networkError } from '../../../core/network/errors';
import type { Line } from './outlet';

/** Where clients come from, and how much each address may take. All of an IPv6 /64 is one address. */
export interface AddressRules {
  /** Your proxies, as addresses or ranges such as `10.0.0.0/8`. Only their `X-Forwarded-For` is believed. */
  trustedProxies?: readonly string[];
  /** Also limits its players, dropped ones included. By default there is no limit until the server is full. */
  maxConnectionsPerAddress?: number;
  /** Counts the rooms that it has caused to be made. By default there is no limit until the server is full. */
  maxRoomsPerAddress?: number;
}

/** @internal */
export type Holding = 'connections' | 'players' | 'rooms';

/** On a full server, an address gives way if it has more than this share of it, and more than so many. */
const HOG_SHARE = 0.1;
const HOG_COUNT = 16;

const unmapped = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/i, '');
const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

/** @internal What limits count by. */
export function keyOf(address: string): string {
  const plain = unmapped(address);
  if (isIP(plain) !== 6) return plain;
  const [head, tail] = plain.split('::').map((half) => (half === '' ? [] : half.split(':')));
  const groups = tail ? [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail] : head;
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':');
}

/** @internal Counts what each address holds. */
export class Addresses {
  private readonly proxies = new BlockList();
  private readonly limits: Record<Holding, number>;
  private readonly counts = {
    connections: new Map<string, number>(),
    players: new Map<string, number>(),
    rooms: new Map<string, number>(),
  };

  constructor({ trustedProxies = [], ...rules }: AddressRules) {
    const limit = (name: keyof typeof rules): number =>
      rules[name] === undefined ? Infinity : checkInteger(name, rules[name], 1);
    const connections = limit('maxConnectionsPerAddress');
    this.limits = { connections, players: connections, rooms: limit('maxRoomsPerAddress') };
    if (!Array.isArray(trustedProxies))
      throw new TypeError(`trustedProxies must be an array, but is ${show(trustedProxies)}.`);
    for (const proxy of trustedProxies) {
      const [, address = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(String(proxy)) ?? [];
      const most = isIP(address) === 6 ? 128 : 32;
      if (!isIP(address) || Number(bits) > most)
        throw new TypeError(
          `trustedProxies takes addresses and ranges such as "10.0.0.0/8", but has ${show(proxy)}.`,
        );
      this.proxies.addSubnet(address, Number(bits ?? most), familyOf(address));
    }
  }

  /** The client's address: the last one that a trusted proxy vouches for. */
  resolve(peer: string, headers: Line['headers']): string {
    const hops = String(headers['x-forwarded-for'] ?? '').split(',');
    let address = peer;
    while (hops.length > 0 && this.isProxy(address)) {
      // Some proxies add the port.
      const hop = hops
        .pop()!
        .trim()
        .replace(/^\[(.*)\](:\d+)?$|^([\d.]+):\d+$/, '$1$3');
      if (!isIP(hop)) break;
      address = hop;
    }
    return address;
  }

  count(kind: Holding, address: string): number {
    return this.counts[kind].get(keyOf(address)) ?? 0;
  }

  /** An address that the transport does not tell is not limited, since it stands for everyone. */
  isAtLimit(kind: Holding, address: string): boolean {
    return address !== '' && this.count(kind, address) >= this.limits[kind];
  }

  check(kind: Holding, address: string): void {
    if (this.isAtLimit(kind, address))
      throw networkError('address-limit', `This address has its limit of ${this.limits[kind]} ${kind}.`);
  }

  /** Returns the function that lets go of it. */
  hold(kind: Holding, address: string): () => void {
    const [counts, key] = [this.counts[kind], keyOf(address)];
    let isHeld = true;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return () => {
      if (!isHeld) return;
      isHeld = false;
      if (counts.get(key) === 1) counts.delete(key);
      else counts.set(key, counts.get(key)! - 1);
    };
  }

  /** The key of the address that must give way to a newcomer on a full server, or null. */
  hog(kind: Holding, capacity: number, newcomer: string): string | null {
    let most = Math.max(HOG_COUNT, capacity * HOG_SHARE, 2 * this.count(kind, newcomer));
    let found: string | null = null;
    for (const [key, count] of this.counts[kind]) if (count > most) [found, most] = [key, count];
    return found;
  }

  private isProxy(address: string): boolean {
    const plain = unmapped(address);
    return isIP(plain) > 0 && this.proxies.check(plain, familyOf(plain));
  }
}
