import { checkChoice, checkPositive } from '../base/check';
import type { Rect, Size } from '../base/vec2';
import type { DesignResolution } from '../runtime/engine-config';
import { EngineKey } from '../runtime/keys';
import { providedKey } from '../services/service-key';
import type { Host, Insets } from './host';
import { invertPose, mapRect, PlainPose } from '../space/pose';

/** The screen as the game sees it: the design resolution, fitted into the middle of the host's surface. */
export class Viewport {
  /** @internal From screen space to the surface. */
  readonly pose = new PlainPose();
  /** @internal What is covered at each side, in pixels of the surface, unless the host says. */
  insets: Readonly<Insets> = { top: 0, right: 0, bottom: 0, left: 0 };
  /** @internal It is asked for the insets only when the game asks, since that may be slow. */
  host: Host | null = null;
  /** @internal Whether the game is in the background. */
  hidden = false;
  private readonly size: Size = { width: 960, height: 640 };
  private readonly area: Rect = { x: 0, y: 0, width: 960, height: 640 };
  private readonly safe: Rect = { x: 0, y: 0, width: 960, height: 640 };
  private design: Required<DesignResolution> | null = null;
  /** @internal */
  surface: Rect | null = null;

  /** @internal */
  constructor(design?: DesignResolution) {
    if (design) this.setDesign(design);
  }

  /** The design width: the one given, or else the host's, or else 960. */
  get width(): number {
    return this.size.width;
  }

  /** The design height: the one given, or else the host's, or else 640. */
  get height(): number {
    return this.size.height;
  }

  /** What the device really shows, in screen space. On another shape of screen it is wider or narrower. */
  get visible(): Readonly<Rect> {
    return this.area;
  }

  /** The part of `visible` that no notch, rounded corner or system bar covers. The object is reused. */
  get safeArea(): Readonly<Rect> {
    const { safe, area, pose, host } = this;
    const insets = host && host.measureInsets ? host.measureInsets() : this.insets;
    safe.x = area.x + insets.left / pose.scaleX;
    safe.y = area.y + insets.top / pose.scaleX;
    safe.width = Math.max(0, area.width - (insets.left + insets.right) / pose.scaleX);
    safe.height = Math.max(0, area.height - (insets.top + insets.bottom) / pose.scaleX);
    return safe;
  }

  /** Changes the design resolution. */
  setDesign({ width, height, fit = 'contain' }: DesignResolution): void {
    this.design = {
      width: checkPositive('The design width', width),
      height: checkPositive('The design height', height),
      fit: checkChoice('The design fit', fit, ['contain', 'cover']),
    };
    this.refit();
  }

  /** @internal Returns whether the size differs. A surface with no area, as of a hidden page, is ignored. */
  resize({ width, height }: Size): boolean {
    if (!(width > 0 && height > 0) || (width === this.surface?.width && height === this.surface.height))
      return false;
    this.surface = { x: 0, y: 0, width, height };
    this.refit();
    return true;
  }

  private refit(): void {
    const { pose, size, design } = this;
    size.width = (design ?? this.surface!).width;
    size.height = (design ?? this.surface!).height;
    const surface = this.surface ?? { x: 0, y: 0, ...size };
    const choose = design?.fit === 'cover' ? Math.max : Math.min;
    pose.scaleX = pose.scaleY = choose(surface.width / size.width, surface.height / size.height);
    pose.x = (surface.width - size.width * pose.scaleX) / 2;
    pose.y = (surface.height - size.height * pose.scaleY) / 2;
    mapRect(invertPose, pose, surface, this.area);
  }
}

/** The engine's `Viewport`. */
export const ViewportKey = providedKey(
  'Viewport',
  'engine',
  (services) => new Viewport(services.tryResolve(EngineKey)?.config.design),
);
