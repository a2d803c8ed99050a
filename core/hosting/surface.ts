/**
 * The node that Keel draws under, and its place in the user's scene.
 *
 * None of the user's nodes changes its parent. Where the game is to be drawn somewhere else than on the manager's node, the
 * root goes there on a mount of its own, and copies the fade and the visibility that it would have inherited. The
 * mount dies with its parent, but lets the root go first, so a persistent game keeps its nodes through a switch.
 */
import { Logger } from '../base/logger';
import type { Point, Rect, Size } from '../base/vec2';
import { Changed, type Insets, type Pose } from '../render/host';
import {
  applyPose,
  composePoses,
  distanceBetween,
  invertPose,
  isFinitePose,
  PlainPose,
  relativePose,
  takePose,
} from '../space/pose';
import { inherit } from './inherit';
import { insetsOutside } from './insets';
import { contains, type NodeTree } from './node-tree';
import { checkSurfaceOptions, NodeFinder, type SurfaceOptions } from './placing';
import type { Placer } from './user-node';

/**
 * One of an engine's cameras. Its lens is a pose from the picture to the world, where the picture has its origin in
 * the middle and is one unit high.
 */
export interface HostCamera {
  readLens(out: Pose): Pose;
  /** The size of its picture, in the units of a game that has no design resolution. */
  readSize(out: Size): void;
  /** Starts to drive it. Null if it cannot be driven. */
  take(): DrivenCamera | null;
}

/** A camera that Keel moves. */
export interface DrivenCamera {
  writeLens(lens: Pose): void;
  /** Where the origin of the game's world lies in the engine's. */
  readOrigin(design: Size, out: Pose): void;
  /** Puts the camera back as it was. */
  release(): void;
}

const IDENTITY = new PlainPose();
const scratch = new PlainPose();
const other = new PlainPose();

/** An adapter supplies the nodes and the cameras. */
export abstract class Surface<N> implements Placer<N> {
  readonly followers = new Set<{ follow(): void }>();
  /** The alpha that everything in the root inherits. */
  fade = 1;
  /** Whether the root and all above it are visible. */
  shown = true;
  readonly options: Required<SurfaceOptions>;
  /** The highest node whose alpha the engine hands down to the root, or null for all of them. */
  protected fadesFrom: N | null = null;
  private readonly size: Size = { width: 0, height: 0 };
  private readonly rect: Rect = { x: 0, y: 0, width: 0, height: 0 };
  /** Where the surface, the root and the camera's picture lie in the engine's world. */
  private readonly pose = new PlainPose();
  private readonly rootPose = new PlainPose();
  /** That of the root, but for what it moves in a camera's place. */
  private readonly restPose = new PlainPose();
  private readonly lens = new PlainPose();
  /** From the game's world to the surface, while the camera is driven. */
  private readonly view = new PlainPose();
  private design: Size | null = null;
  private camera: HostCamera | null = null;
  private driven: DrivenCamera | null = null;
  private wantsToDrive = false;
  private mount: N | null = null;
  private readonly named: NodeFinder<N> | null;
  private bounded = false;
  private insets!: Insets;
  private stamp = 0;
  private readonly warned = new Set<string>();

  constructor(
    readonly tree: NodeTree<N>,
    readonly owner: N,
    readonly root: N,
    options: SurfaceOptions,
  ) {
    const { place } = (this.options = checkSurfaceOptions(options));
    this.named =
      typeof place === 'object' ? new NodeFinder(tree, root, (node) => tree.nameOf(node) === place.in) : null;
  }

  /** The node in which `under` and `over` count: a Canvas or a scene. Null if there is none. */
  protected abstract findTop(over: boolean): N | null;
  /** Makes a node a child of another, or of none. With `end`, it is also kept first or last. */
  protected abstract attach(node: N, parent: N | null, end?: 'first' | 'last'): void;
  /** An empty node, which calls back just before the engine destroys its children. */
  protected abstract createMount(onDestroy: () => void): N;
  /** Called each frame. Returns the camera that draws the root, the same object for as long as it does. */
  protected abstract findCamera(holder: N): HostCamera;
  /** The camera that draws a node, or null if it is the root's. */
  protected abstract otherCameraOf(node: N): HostCamera | null;
  /** Two opposite corners of the device's safe area in the camera's picture, or none if it is not known. */
  protected abstract safeCorners(): Point[];
  /** Clips the root to a size from its origin, and has presses hit it there. With null, neither. */
  protected abstract clip(size: Size | null): void;
  /** Destroys a node of Keel's, also while the engine is destroying its siblings. */
  protected abstract discard(node: N): void;

  /** Brings the root up to date, and returns the size of the surface; or null if the engine has destroyed it. */
  measure(): Size | null {
    const { tree, size, pose, options } = this;
    if (!tree.isAlive(this.root) || !tree.isAlive(this.owner)) return null;
    const named = this.findNamed();
    const camera = this.findCamera(this.move(named));
    inherit(tree, this.owner, this.root, this.fadesFrom, this);
    // A scene in which the game is hidden, or has no place, keeps its camera to itself.
    this.useCamera(camera, options.driveCamera && this.shown && (this.named === null || named !== null));
    const area = options.area === 'screen' ? null : this.named === null ? this.owner : named;
    this.camera!.readSize(size);
    if (area !== null) this.fill(area);
    else if (this.bounded) this.clip(null);
    this.bounded = area !== null;
    if (this.driven !== null && this.design !== null) this.drive(this.driven, this.design);
    else {
      this.camera!.readLens(this.lens);
      if (area === null) {
        relativePose(this.pictureOf(scratch), IDENTITY, pose);
        composePoses(this.lens, pose, pose);
      }
      // With no camera to drive, the root moves in its place. A hidden game's bodies stay where they are.
      if (this.shown || !options.driveCamera) {
        takePose(this.restPose, pose);
        composePoses(pose, this.view, this.rootPose);
      }
    }
    if (isFinitePose(this.rootPose)) this.pin(this.rootPose);
    return size;
  }

  /** Called when all of the user's scripts have run, even if the manager has not. */
  beforeDraw(): void {
    if (this.measure() !== null) this.followers.forEach(follow);
  }

  /** As `Host.moveCamera`. It takes effect before the drawing. */
  moveCamera(view: Pose, design: Size): void {
    takePose(this.view, view);
    if (this.design !== null) return;
    // A design size that follows the window must not shift the world.
    this.design = { width: design.width, height: design.height };
    this.measure();
  }

  spaceAround(node: N, atRest: boolean, out: Pose): Pose {
    this.tree.spaceOf(this.tree.parentOf(node), out);
    const camera = this.otherCameraOf(node);
    if (camera !== null) {
      relativePose(camera.readLens(other), out, out);
      composePoses(this.lens, out, out);
    }
    relativePose(atRest ? this.restPose : this.rootPose, out, out);
    return out;
  }

  /** Moves a point from the camera's picture to the surface. */
  locate(point: Point): void {
    invertPose(this.pose, applyPose(this.lens, point, point), point);
  }

  /** As `Host.measureInsets`. Asking the platform is slow, so an answer is kept for half a second or until a resize. */
  measureInsets(): Insets {
    const { width, height } = this.size;
    const stamp = (Date.now() >> 9) + width * 1e4 + height;
    if (stamp !== this.stamp) {
      const corners = this.safeCorners();
      corners.forEach((corner) => this.locate(corner));
      this.insets = insetsOutside(corners, this.size);
      this.stamp = stamp;
    }
    return this.insets;
  }

  /**
   * Whether a press is the game's. In a node's rectangle the root takes part in the engine's hit test, as a button
   * does. On the whole screen it would then shut out all that is behind it, so there it has what no node took.
   */
  takes(hitRoot: boolean): boolean {
    return this.shown && (hitRoot || !this.bounded);
  }

  /** Says something once. */
  warn(message: string): void {
    if (!this.warned.has(message)) new Logger('Keel').warn(message);
    this.warned.add(message);
  }

  destroy(): void {
    const { mount } = this;
    this.driven?.release();
    this.mount = this.driven = null;
    this.followers.clear();
    for (const node of [mount, this.root]) if (node !== null && this.tree.isAlive(node)) this.discard(node);
  }

  /** A node that is another after each switch of scene. */
  protected eraOf(top: N): N | null {
    return top;
  }

  /** The node that the root must be in for a camera to be driven, if the manager is not in it. */
  protected findWorld(): N | null {
    return null;
  }

  /** Whether the root must stay inside a node that the manager is in. */
  protected confines(node: N): boolean {
    return this.tree.clips(node);
  }

  /** Puts the root at a pose in the world. Setting a transform dirties every node under it, so only if it is off. */
  protected pin(pose: Pose): void {
    const { tree, root } = this;
    relativePose(tree.spaceOf(tree.parentOf(root), other), pose, other);
    tree.readPose(root, scratch);
    if (isFinitePose(other) && distanceBetween(scratch, other) > 1e-4) tree.setPose(root, other, Changed.All);
  }

  private findNamed(): N | null {
    const { tree, named, options } = this;
    if (named === null) return null;
    let top = this.owner;
    while (tree.parentOf(top) !== null) top = tree.parentOf(top)!;
    const first = this.camera === null;
    const node = named.find(top, this.eraOf(top));
    const name = first && node === null ? JSON.stringify((options.place as { in: string }).in) : null;
    if (name !== null)
      this.warn(`No node is named ${name}. Until one is, the game is drawn under all the others.`);
    return node;
  }

  /** Puts the root in the node that it belongs in, and returns that. */
  private move(named: N | null): N {
    const { tree, owner, root } = this;
    const { place } = this.options;
    const world = named ?? this.findWorld();
    if (place === 'manager' && world === null) {
      this.attach(root, owner);
      return owner;
    }
    const target = world ?? this.findTop(place === 'over') ?? owner;
    let holder: N | null = owner;
    // A mask reaches only what is under it.
    while (holder !== null && !contains(tree, holder, target) && !this.confines(holder))
      holder = tree.parentOf(holder);
    if (holder === null || contains(tree, holder, target)) holder = target;
    if (this.mount === null || !tree.isAlive(this.mount)) {
      const mount: N = this.createMount(() => {
        if (this.mount !== mount) return;
        this.mount = null;
        if (tree.isAlive(root)) this.attach(root, null);
      });
      this.mount = mount;
    }
    this.attach(this.mount, holder, place === 'over' || place === 'manager' ? 'last' : 'first');
    this.attach(root, this.mount);
    return holder;
  }

  private useCamera(camera: HostCamera, drive: boolean): void {
    if (camera === this.camera && drive === this.wantsToDrive) return;
    const first = this.camera === null;
    this.driven?.release();
    this.camera = camera;
    this.wantsToDrive = drive;
    this.driven = drive ? camera.take() : null;
    if (first && drive && this.driven === null)
      this.warn(
        'driveCamera found no camera that it can move, so host physics will not follow. LayaAir needs an Area2D with a main Camera2D, and so 3.3.',
      );
  }

  private fill(area: N): void {
    const { tree, size, rect, pose } = this;
    ({ width: size.width, height: size.height } = tree.rectOf(area, rect));
    applyPose(tree.spaceOf(area, pose), rect, pose);
    this.clip(size);
    if (!(size.width > 0 && size.height > 0))
      this.warn(`With area: 'node', nothing is drawn until the node "${tree.nameOf(area)}" has a size.`);
  }

  private drive(camera: DrivenCamera, design: Size): void {
    const { pose, rootPose, lens } = this;
    camera.readOrigin(design, rootPose);
    takePose(this.restPose, rootPose);
    relativePose(this.view, IDENTITY, pose);
    composePoses(rootPose, pose, pose);
    composePoses(pose, this.pictureOf(lens), lens);
    if (isFinitePose(lens)) camera.writeLens(lens);
  }

  /** From the camera's picture to a surface that fills it. */
  private pictureOf(out: Pose): Pose {
    out.x = this.size.width / 2;
    out.y = this.size.height / 2;
    out.rotation = 0;
    out.scaleX = out.scaleY = this.size.height;
    return out;
  }
}

function follow(follower: { follow(): void }): void {
  follower.follow();
}
