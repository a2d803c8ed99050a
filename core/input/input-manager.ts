import { checkName, checkNumber, show } from '../base/check';
import { retain } from '../base/collections';
import type { PointerPhase } from '../render/host';
import { EngineKey, LoggerKey, SceneKey } from '../runtime/keys';
import { addStage, ORDER } from '../runtime/seam';
import type { ServiceContainer } from '../services/service-container';
import { providedKey } from '../services/service-key';
import { ActionSpelling } from './action-spelling';
import { Button } from './button';
import { type Pointer, TrackedPointer } from './pointer';
import { snapshot } from './snapshot';

/** The code under which "any pointer is down" can be asked for or put in an action. */
const POINTER = 'Pointer';
const OUTLASTS_META = /^(Pointer$|Meta|Shift|Control|Alt)/;

function isTouching(pointer: TrackedPointer): boolean {
  return pointer.isDown || pointer.justReleased;
}

/** Keys and pointers. What it says is fixed at the start of each frame, so every system sees the same. */
export class InputManager {
  /** @internal */
  readonly buttons = new Map<string, Button>();
  private readonly actions = new Map<string, readonly Button[]>();
  private readonly all: Button[] = [];
  /** The pointers that are down by the latest reports, or whose release a frame has yet to see. */
  private readonly tracked: TrackedPointer[] = [];
  private readonly touching: TrackedPointer[] = [];
  private readonly mouse: TrackedPointer;
  private primary: TrackedPointer;
  private latest: TrackedPointer;
  /** Null outside debug mode. */
  private readonly spelling: ActionSpelling | null;

  /** @internal */
  constructor(private readonly services: ServiceContainer) {
    this.mouse = this.primary = this.latest = new TrackedPointer(0, services);
    const debug = services.tryResolve(EngineKey)?.debug;
    this.spelling = debug ? new ActionSpelling(this.actions, services.resolve(LoggerKey)) : null;
  }

  /** The pointer that has been down longest, or else the one that last moved. */
  get pointer(): Pointer {
    return this.primary;
  }

  /** The pointers that are down or were just released, oldest first. The array is reused. */
  get pointers(): readonly Pointer[] {
    return this.touching;
  }

  /** Names some `KeyboardEvent.code`s, or `Pointer`, as one action. It replaces an action of that name. */
  mapAction(action: string, codes: readonly string[]): this {
    if (!Array.isArray(codes))
      throw new TypeError(`Action ${show(action)} needs an array of codes, not ${show(codes)}.`);
    this.actions.set(
      checkName('The name of an action', action),
      codes.map((code: string) => this.button(code)),
    );
    return this;
  }

  /** Calls `mapAction` for each entry. */
  mapActions(actions: Readonly<Record<string, readonly string[]>>): this {
    for (const action of Object.keys(actions)) this.mapAction(action, actions[action]);
    return this;
  }

  /** Whether an action or a code is down. A tap between two frames counts for one frame. */
  isPressed(name: string): boolean {
    return this.any(name, 'isDown');
  }

  /** Whether it went down since the last frame. A second key of an action that is held does not count. */
  isJustPressed(name: string): boolean {
    return this.any(name, 'justPressed') && (!this.any(name, 'wasHeld') || this.any(name, 'justReleased'));
  }

  /** Whether it came up since the last frame, with no other key of the action still down. */
  isJustReleased(name: string): boolean {
    return this.any(name, 'justReleased') && (!this.any(name, 'held') || this.any(name, 'justPressed'));
  }

  /** From −1 to 1, from two opposed actions or codes. Only a joystick gives anything between those and 0. */
  getAxis(negative: string, positive: string): number {
    return this.strengthOf(positive) - this.strengthOf(negative);
  }

  /** Reports a key as a host would. The next frame sees it. */
  injectKey(code: string, down: boolean): void {
    this.button(code).report(down);
    // A Mac reports no release of an ordinary key for as long as Command is held.
    if (!down && /^Meta/.test(code))
      this.buttons.forEach((button, other) => !OUTLASTS_META.test(other) && button.report(false));
  }

  /** Reports a pointer, in screen space, as a host would. The next frame sees it. */
  injectPointer(phase: PointerPhase, x: number, y: number, id = 0): void {
    checkNumber('The x of a pointer', x);
    checkNumber('The y of a pointer', y);
    let pointer = this.tracked.find((each) => each.id === id);
    if (pointer === undefined) {
      pointer = phase === 'down' && id !== 0 ? new TrackedPointer(id, this.services) : this.mouse;
      if (pointer.id !== id) return;
      if (phase === 'down') this.tracked.push(pointer);
    }
    pointer.reported.set(x, y);
    if (phase === 'down') pointer.press();
    else if (phase !== 'move') pointer.release(phase === 'cancel');
    this.latest = pointer;
    this.button(POINTER).report(this.tracked.some((each) => each.live));
  }

  /** Releases every key and cancels every pointer, as when the game loses the focus. */
  releaseAll(): void {
    for (const button of this.all) button.report(false);
    for (const pointer of this.tracked) pointer.release(true);
  }

  /** @internal */
  poll(): void {
    const { all, tracked, touching, mouse } = this;
    for (let i = 0; i < all.length; i++) all[i].poll();
    for (let i = 0; i < tracked.length; i++) tracked[i].poll();
    if (tracked.indexOf(mouse) < 0) mouse.poll();
    retain(tracked, isTouching);
    for (let i = 0; i < tracked.length; i++) touching[i] = tracked[i];
    touching.length = tracked.length;
    this.primary = touching.length > 0 ? touching[0] : this.latest;
  }

  /** @internal As `Stage.capture`. */
  capture(): () => void {
    const { all, touching, primary } = this;
    const [known, pointers] = [all.length, touching.slice()];
    const involved = pointers.concat(this.tracked, primary, this.mouse);
    const restore = snapshot([...all, ...involved, ...involved.map(({ start }) => start)]);
    return () => {
      // A key that was first heard of since then was up.
      for (const button of all.slice(known))
        button.isDown = button.justPressed = button.justReleased = button.held = button.wasHeld = false;
      restore();
      touching.splice(0, touching.length, ...pointers);
      this.primary = primary;
    };
  }

  /** @internal */
  button(code: string): Button {
    let button = this.buttons.get(code);
    if (button === undefined) {
      this.buttons.set(checkName('A key code', code), (button = new Button()));
      this.all.push(button);
    }
    return button;
  }

  private strengthOf(name: string): number {
    const buttons = this.actions.get(name);
    let most = buttons ? 0 : (this.buttons.get(name)?.strength ?? +this.isPressed(name));
    for (let i = 0; buttons && i < buttons.length; i++)
      most = Math.max(most, buttons[i].strength ?? +buttons[i].isDown);
    return most;
  }

  private any(name: string, state: 'isDown' | 'justPressed' | 'justReleased' | 'held' | 'wasHeld'): boolean {
    const buttons = this.actions.get(name);
    if (buttons === undefined) {
      const button = this.buttons.get(name);
      if (button === undefined) this.spelling?.check(name);
      return button !== undefined && button[state];
    }
    for (let i = 0; i < buttons.length; i++) if (buttons[i][state]) return true;
    return false;
  }
}

/** The engine's `InputManager`. */
export const InputManagerKey = providedKey('InputManager', 'engine', (services) => {
  const input = new InputManager(services);
  const owner = services.tryResolve(EngineKey) ?? services.tryResolve(SceneKey);
  if (owner) addStage(owner, { order: ORDER.input, run: () => input.poll(), capture: () => input.capture() });
  return input;
});
