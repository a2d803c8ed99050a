import { retain } from '../../base/collections';
import { type Point, Vec2 } from '../../base/vec2';
import type { Entity } from '../../ecs/entity';
import { Time } from '../../ecs/time';
import { type InputManager, InputManagerKey } from '../../input/input-manager';
import type { TrackedPointer } from '../../input/pointer';
import { CameraKey } from '../../render/camera';
import type { Drawable } from '../../render/drawable';
import { type Layer, LayersKey } from '../../render/layers';
import type { Scene } from '../../runtime/scene';
import { addStage, errorsOf, ORDER, sceneKey } from '../../runtime/seam';
import { compareDepths, type Depth } from './depth';
import type { Hit, Target } from './gesture';
import { Grip } from './grip';

/** @internal Something that pointers can hit. */
export interface Surface {
  /**
   * Tests a point of the screen. If it is hit, it fills in `hit` and gives the depth of what was hit.
   * @param mount The entity of a panel's that is being searched, or null for all that no panel holds.
   */
  $pick(screen: Point, hit: Hit, mount: Entity | null, router: Router): Depth | null;
}

/** @internal What needs a turn in each frame, paused or not. */
export interface Ticking {
  /** After the pointers, before the game. */
  $tick?(dt: number): void;
  /** After the game, before the drawing. */
  $settle?(): void;
}

const isTaken = (pointer: TrackedPointer): boolean => pointer.overUI;
const newHit = (): Hit => ({ path: [], layer: null, modal: null });

/** The code `Pointer` stands for the pointers that are left to the game. */
function hidePresses(input: InputManager, pointers: readonly TrackedPointer[]): void {
  if (!pointers.some(isTaken)) return;
  const free = pointers.filter((pointer) => !pointer.overUI);
  const button = input.button('Pointer');
  for (const state of ['isDown', 'held', 'wasHeld'] as const)
    button[state] = free.some((pointer) => pointer[state]);
  button.justPressed = !button.wasHeld && button.isDown;
  button.justReleased = !button.held && free.length > 0;
}

/** @internal Gives each pointer to what it pressed, at the start of each frame. */
export class Router {
  /** Each with the number of times that it was added. */
  readonly surfaces = new Map<Surface, number>();
  readonly ticking = new Set<Ticking>();
  /** How many modals the scene has. */
  modals = 0;
  /** The outermost panels that have been measured since the game last ran. */
  readonly laidOut = new Set<Drawable>();
  private readonly grips: Grip[] = [];
  private readonly mouse = new Vec2();
  private isHovering = false;
  private hovered: Target | null = null;
  private stops: (() => void)[] = [];
  private isOnEngine = false;
  private isDisposed = false;

  constructor(private readonly scene: Scene) {
    this.join();
  }

  add(surface: Surface, count: 1 | -1): void {
    const total = (this.surfaces.get(surface) ?? 0) + count;
    if (total > 0) this.surfaces.set(surface, total);
    else this.surfaces.delete(surface);
  }

  /** Measures an outermost panel, once for all the widgets in it. */
  layOut(root: Drawable): void {
    if (!this.laidOut.has(root)) root.$box();
    this.laidOut.add(root);
  }

  /** Where a point of the screen is in a layer. */
  inLayer(layer: Layer, screen: Point): Vec2 {
    return layer.space === 'world'
      ? this.scene.use(CameraKey).screenToWorld(screen)
      : new Vec2().copy(screen);
  }

  /** The topmost thing under a point of the screen, or null. */
  pick(screen: Point, mount: Entity | null = null): Hit | null {
    const layers = this.scene.use(LayersKey).all;
    let best: Hit | null = null;
    let top: Depth | null = null;
    let hit = newHit();
    this.surfaces.forEach((_, surface) => {
      const depth = surface.$pick(screen, hit, mount, this);
      if (depth === null) return;
      if (top === null || compareDepths(depth, top, layers) > 0) {
        best = hit;
        best.layer = depth.layer;
        top = depth;
      }
      hit = newHit();
    });
    return best;
  }

  readonly guard = (action: () => void): void => errorsOf(this.scene).guard('A handler of the UI', action);

  dispose(): void {
    this.isDisposed = true;
    for (const stop of this.stops) stop();
    for (const grip of this.grips.splice(0)) grip.end(true);
    this.hover(null);
  }

  /** The stages of an engine also run while it is paused. A scene that is not its current one has its own. */
  private join(): void {
    const { scene } = this;
    this.isOnEngine = scene.engine?.scene === scene;
    const owner = this.isOnEngine ? scene.engine : scene;
    if (this.isOnEngine) scene.use(InputManagerKey);
    for (const stop of this.stops) stop();
    this.stops = [
      addStage(owner, { order: ORDER.input + 0.5, run: (dt) => this.start(dt) }),
      addStage(owner, { order: ORDER.render - 0.5, run: () => this.settle() }),
    ];
  }

  private start(frameTime: number): void {
    const dt = this.isOnEngine ? frameTime : Time.unscaledDeltaTime;
    if (!this.isOnEngine && this.scene.engine?.scene === this.scene) this.join();
    if (this.isDisposed) return;
    const input = this.scene.use(InputManagerKey);
    const pointers = input.pointers as readonly TrackedPointer[];
    for (let i = 0; i < pointers.length && !this.isDisposed; i++) this.route(pointers[i], dt);
    if (this.isDisposed) return;
    retain(
      this.grips,
      (grip) => pointers.indexOf(grip.pointer as TrackedPointer) >= 0 || (grip.end(true), false),
    );
    this.followMouse(input);
    hidePresses(input, pointers);
    this.ticking.forEach((each) => each.$tick && this.guard(() => each.$tick!(dt)));
  }

  private settle(): void {
    this.laidOut.clear();
    this.ticking.forEach((each) => each.$settle && this.guard(() => each.$settle!()));
    this.laidOut.clear();
  }

  private route(pointer: TrackedPointer, dt: number): void {
    const old = this.grips.find((grip) => grip.pointer === pointer);
    // Between two frames, a pointer can lift and land again.
    if (old !== undefined && pointer.justPressed) this.release(old, pointer.cancelled);
    const grip = pointer.justPressed ? this.press(pointer) : old;
    if (grip === undefined || this.isDisposed) return;
    if (grip.target !== null && (!grip.target.$isLive() || this.isCovered(grip))) grip.end(true);
    grip.move(pointer.justPressed ? 0 : dt);
    if (!pointer.held && !this.isDisposed) this.release(grip, pointer.cancelled);
  }

  private press(pointer: TrackedPointer): Grip | undefined {
    const hit = this.isDisposed ? null : this.pick(pointer.start);
    pointer.overUI = hit !== null;
    if (hit === null) return undefined;
    const grip = new Grip(pointer, hit, this.scene.use(CameraKey), this.guard);
    this.grips.push(grip);
    grip.press();
    return grip;
  }

  private release(grip: Grip, cancelled: boolean): void {
    this.grips.splice(this.grips.indexOf(grip), 1);
    grip.end(cancelled, grip.target !== null && this.pick(grip.at)?.path[0] === grip.target);
  }

  private isCovered({ hit, origin }: Grip): boolean {
    const modal = this.modals > 0 ? (this.pick(origin)?.modal ?? null) : null;
    return modal !== null && modal !== hit.modal;
  }

  /** Only a mouse moves while it is up, so a finger that has lifted leaves nothing hovered. */
  private followMouse({ pointer, pointers }: InputManager): void {
    const { mouse } = this;
    if (pointer.id !== 0) this.isHovering = false;
    else {
      this.isHovering ||= pointers.length === 0 && (pointer.x !== mouse.x || pointer.y !== mouse.y);
      mouse.copy(pointer);
    }
    const hit = this.isHovering ? this.pick(mouse) : null;
    if (pointers.length === 0) (pointer as TrackedPointer).overUI = hit !== null;
    this.hover(hit?.path[0] ?? null);
  }

  private hover(target: Target | null): void {
    const old = this.hovered;
    if (target === old) return;
    this.hovered = target;
    for (const each of [old, target]) {
      if (each === null) continue;
      each.$isHovered = each === target;
      this.guard(() => each.$hover?.(each === target));
    }
  }
}

/** @internal */
export const RouterKey = sceneKey('PointerRouter', (scene) => new Router(scene));
