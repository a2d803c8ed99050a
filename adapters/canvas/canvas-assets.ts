import { errorFrom, messageOf } from '../../core/base/check';
import { decodeText } from '../../core/base/text-codec';
import type { Size } from '../../core/base/vec2';
import { parseJson } from '../../core/formats/json';
import { checkInput } from '../../core/formats/read-input';
import { parseAssetKey, pathOfKey, withoutImageExtension } from '../../core/hosting/asset-key';
import { bordersOf } from '../../core/hosting/insets';
import { wholeFrame } from '../../core/render/assets/picture';
import type { Frame, HostTexture, Pixels, WritableTexture } from '../../core/render/host';
import { type CanvasPlatform, contextOf } from './platform';

/** The JSON of TexturePacker, which is also what a LayaAir `.atlas` holds. */
interface Atlas {
  frames: Record<string, AtlasFrame>;
  meta: { image: string };
}

interface AtlasFrame {
  filename?: string;
  frame: { x: number; y: number; w: number; h: number; idx?: number };
  rotated?: boolean;
  spriteSourceSize?: { x: number; y: number };
  sourceSize?: { w: number; h: number };
  sizeGrid?: number[];
}

function frameOf({
  frame: { x, y, w, h },
  rotated = false,
  spriteSourceSize: offset,
  sourceSize,
}: AtlasFrame): Frame {
  const [offsetX, offsetY] = [offset?.x ?? 0, offset?.y ?? 0];
  return {
    x,
    y,
    width: w,
    height: h,
    rotated,
    offsetX,
    offsetY,
    sourceWidth: sourceSize?.w ?? w,
    sourceHeight: sourceSize?.h ?? h,
  };
}

const MAX_ATLAS_MEBIBYTES = 32;
const MAX_ATLAS_FRAMES = 400_000;
const MAX_ATLAS_IMAGES = 4096;

let fontCount = 0;

/** @internal Loads files for a canvas. An image is shared by its frames, and dropped with the last of them. */
export class CanvasAssets {
  private readonly images = new Map<string, { image: Promise<Size>; users: number }>();

  /** @param changed Told of an image that is gone or was written to. */
  constructor(
    private readonly platform: CanvasPlatform,
    private readonly root: string,
    private readonly changed: (image: Size) => void,
  ) {}

  loadFile(key: string, usualExtension = ''): Promise<Uint8Array> {
    return this.platform.loadBytes(pathOfKey(parseAssetKey(key), this.root, usualExtension));
  }

  loadFont(key: string): Promise<string> {
    const family = `keel-font-${++fontCount}`;
    return this.loadFile(key)
      .then((bytes) => this.platform.addFont(bytes, family))
      .then(() => family);
  }

  loadTexture(key: string): Promise<HostTexture> {
    const parts = parseAssetKey(key);
    if (parts.frame === null) return this.share(pathOfKey(parts, this.root, '.png'), null);
    const path = pathOfKey(parts, this.root, '.atlas');
    return this.platform.loadBytes(path).then((bytes) => {
      let found: AtlasFrame | undefined;
      let images: string[];
      try {
        const { frames, meta } = parseJson(decodeText(checkInput(bytes, MAX_ATLAS_MEBIBYTES)) ?? '') as Atlas;
        if (Array.isArray(frames) && frames.length > MAX_ATLAS_FRAMES)
          throw new Error(`it has more than the limit of ${MAX_ATLAS_FRAMES} frames`);
        if (typeof frames !== 'object') throw new Error('it has no frames');
        const name = Object.keys(frames).find(
          (each) => withoutImageExtension(frames[each].filename ?? each) === parts.frame,
        );
        found = name === undefined ? undefined : frames[name];
        images = meta.image.split(',', MAX_ATLAS_IMAGES + 1);
        if (images.length > MAX_ATLAS_IMAGES)
          throw new Error(`it has more than the limit of ${MAX_ATLAS_IMAGES} images`);
      } catch (error) {
        throw errorFrom(error, `${path} is not a JSON atlas (${messageOf(error)})`);
      }
      if (!found) throw new Error(`${path} has no such frame`);
      const frame = frameOf(found);
      const borders = bordersOf(frame, Array.isArray(found.sizeGrid) ? found.sizeGrid : undefined);
      const image = path.replace(/[^/]*$/, '') + images[found.frame.idx ?? 0];
      return this.share(image, frame).then((texture) => ({ ...texture, borders }));
    });
  }

  createTexture(pixels: Pixels): WritableTexture {
    const image = this.platform.createCanvas(pixels.width, pixels.height);
    const write = ({ width, height, data }: Pixels): void => {
      const context = contextOf(image);
      const target = context.createImageData(width, height);
      target.data.set(data);
      context.putImageData(target, 0, 0);
      this.changed(image);
    };
    write(pixels);
    return { image, frame: wholeFrame(image), write, release: () => this.changed(image) };
  }

  private pixelsOf(image: Size): Pixels {
    const { width, height } = image;
    const context = contextOf(this.platform.createCanvas(width, height));
    context.drawImage(image as CanvasImageSource, 0, 0);
    return context.getImageData(0, 0, width, height);
  }

  private share(path: string, frame: Frame | null): Promise<HostTexture> {
    const shared = this.images.get(path) ?? { image: this.platform.loadImage(path), users: 0 };
    this.images.set(path, shared);
    shared.users++;
    const leave = (): boolean => --shared.users === 0 && this.images.delete(path);
    return shared.image.then(
      (image) => ({
        image,
        frame: frame ?? wholeFrame(image),
        read: () => Promise.resolve(this.pixelsOf(image)),
        release: () => leave() && this.changed(image),
      }),
      (error: unknown) => (leave(), Promise.reject(error)),
    );
  }
}
