import type { SocketFactory } from '../../base/socket';
import { encodeBase64 } from '../../base/text-codec';

declare function setTimeout(action: () => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** The part of `wx`, `tt` and the like that is needed. */
export interface MiniGameApi {
  connectSocket(options: { url: string; multiple: boolean; fail(error: { errMsg?: string }): void }): {
    send(options: { data: ArrayBuffer }): void;
    close(options: object): void;
    onOpen(listener: () => void): void;
    onMessage(listener: (event: { data: ArrayBuffer | string }) => void): void;
    onError(listener: (event: { errMsg?: string }) => void): void;
    onClose(listener: (event: { reason?: string }) => void): void;
  };
}

/** With no answer for so many milliseconds, the first message is sent again in base64. */
const ECHO_AFTER = 1000;
/** In base64, more would pass a server's default limit. */
const MAX_ECHO_BYTES = 3000;

/** Connects with a mini-game platform's `connectSocket`. */
export function miniGameSocket(api: MiniGameApi): SocketFactory {
  // Alipay before 10.5.16 takes binary frames only as base64, and does not complain of others. It delivers them so too.
  let usesBase64: boolean | null = null;
  return (url, events) => {
    const fail = (error: { errMsg?: string }): void => events.close(error?.errMsg);
    // WeChat would otherwise hold small messages back.
    const options = { url, multiple: true, tcpNoDelay: true, fail };
    const task = api.connectSocket(options);
    const sendText = (data: ArrayBuffer): void =>
      task.send({ data: encodeBase64(new Uint8Array(data)), isBuffer: true } as never);
    let echo: unknown = null;
    let hasEchoed = false;
    task.onOpen(() => events.open());
    task.onMessage(({ data }) => {
      clearTimeout(echo);
      usesBase64 ??= hasEchoed && typeof data === 'string';
      events.message(data);
    });
    task.onError(fail);
    task.onClose((event) => events.close(event?.reason));
    return {
      send(data) {
        if (usesBase64) return sendText(data);
        task.send({ data });
        if (usesBase64 !== null || echo !== null || data.byteLength > MAX_ECHO_BYTES) return;
        echo = setTimeout(() => {
          try {
            sendText(data);
            hasEchoed = true;
          } catch {
            // This platform takes no base64, so it took the first.
          }
        }, ECHO_AFTER);
      },
      close() {
        clearTimeout(echo);
        task.close({});
      },
    };
  };
}
