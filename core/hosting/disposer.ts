/** The part of `EventTarget` that `Disposer.listen` needs. */
export interface Listenable<E> {
  addEventListener?(type: string, listener: (event: E) => void, capture?: boolean): void;
  removeEventListener?(type: string, listener: (event: E) => void, capture?: boolean): void;
}

/** Collects an adapter's subscriptions, so that none can be forgotten. */
export class Disposer {
  private readonly actions: (() => void)[] = [];

  add(action: () => void): void {
    this.actions.push(action);
  }

  /** Adds a DOM listener, if there is such a target on this platform. With `capture`, no element can stop it. */
  listen<E>(
    target: Listenable<E> | null | undefined,
    type: string,
    listener: (event: E) => void,
    capture = false,
  ): void {
    target?.addEventListener?.(type, listener, capture);
    this.add(() => target?.removeEventListener?.(type, listener, capture));
  }

  readonly dispose = (): void => {
    while (this.actions.length > 0) this.actions.pop()!();
  };
}
