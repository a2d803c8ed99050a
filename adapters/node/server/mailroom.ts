import { show } from '../../../core/base/check';
import { type Cause, networkError } from '../../../core/network/errors';
import type { RequestType } from '../../../core/network/messages/definitions';
import { Handlers } from '../../../core/network/messages/handlers';
import { harmless, seal } from '../../../core/network/messages/mailbox';
import { type Post, sizeOf } from '../../../core/network/protocol/posts';
import { Allowance } from './allowance';
import { type IPlayer, Player } from './player';
import type { RoomWarden } from './warden';

/** @internal A room's messages and requests. */
export class Mailroom {
  readonly handlers = new Handlers();
  onRefusal: (code: Cause) => void = () => undefined;

  constructor(
    private readonly warden: RoomWarden,
    private readonly label: string,
  ) {}

  /** Returns whether the player can get it. */
  post(player: IPlayer, bytes: Uint8Array): boolean {
    return this.takesMail(player) && player.mailbox.post(bytes) > 0;
  }

  request(player: IPlayer, type: RequestType<unknown, unknown>, payload: unknown): Promise<unknown> {
    const bytes = seal(type, payload, true);
    if (this.takesMail(player)) return harmless(player.mailbox.request(type, bytes));
    return harmless(
      Promise.reject(
        networkError('unreachable', `Player ${player.clientId} has left, or takes no messages.`),
      ),
    );
  }

  receive(player: Player, post: Post): void {
    const { mailbox, allowances } = player;
    const { warden } = this;
    const letter = mailbox.receive(post);
    warden.touch();
    if (letter === null) return;
    warden.run(() =>
      this.handlers.deliver(letter, {
        mailbox,
        object({ name, perSecond, maxBytes }) {
          if (!allowances.has(name)) allowances.set(name, new Allowance(perSecond));
          if (!allowances.get(name)!.take())
            return ['too-fast', `${show(name)} came more than ${perSecond} times a second.`];
          if (sizeOf(letter.text) <= maxBytes) return null;
          return ['bad-payload', `The payload of ${show(name)} takes more than ${maxBytes} bytes.`];
        },
        call: (handler, payload, type) =>
          warden.attempt(
            () => (handler as (payload: unknown, player: Player) => unknown)(payload, player),
            type.reply && type.timeout,
          ),
        report: (error, source) =>
          warden.report(error, `${source}, for player ${player.clientId} of ${this.label},`),
        refuse: (_, code, reason) => {
          this.onRefusal(code);
          mailbox.refuse(letter, code, reason);
        },
      }),
    );
  }

  private takesMail(player: IPlayer): player is Player {
    if (!(player instanceof Player))
      throw new TypeError(`Expected a player of the room, but got ${show(player)}.`);
    return !player.hasLeft && player.client.protocol > 1;
  }
}
