import type { Pixels } from '../../../core/render/host';
import { CreatorAssets, type FrameFacts } from '../shared/creator-assets';
import type { Loan } from '../shared/creator-loader';
import { requireCc, type SpriteFrame, type Texture2D } from './cc2-api';
import { playClip } from './cocos2-voice';

/** @internal */
export class Cocos2Assets extends CreatorAssets<Texture2D, SpriteFrame> {
  protected readonly cc = requireCc();
  protected readonly manager = this.cc.assetManager;
  protected readonly types = {
    frame: this.cc.SpriteFrame,
    atlas: this.cc.SpriteAtlas,
    prefab: this.cc.Prefab,
    sound: this.cc.audioEngine && this.cc.AudioClip,
    '.ttf': this.cc.TTFFont,
    '.fnt': this.cc.BitmapFont,
    '.txt': this.cc.TextAsset,
    '.json': this.cc.JsonAsset,
    '.bin': this.cc.BufferAsset,
  };
  protected readonly frameSuffix = '';
  protected readonly playClip = playClip;
  /** The engine forgets the bytes that a texture was made from. */
  private readonly bytes = new WeakMap<Texture2D, Pixels['data']>();

  protected isValid(object: unknown): boolean {
    return this.cc.isValid(object, true);
  }

  protected describe(frame: SpriteFrame): FrameFacts<Texture2D> {
    const { _original: original } = frame;
    const { x, y, width, height } = frame.getRect();
    return {
      image: original?._texture ?? frame.getTexture(),
      rect: { x: original?._x ?? x, y: original?._y ?? y, width, height },
      rotated: frame.isRotated(),
      offset: frame.getOffset(),
      originalSize: frame.getOriginalSize(),
    };
  }

  protected frameFromRemote(texture: Texture2D): Loan<SpriteFrame> {
    return { asset: new this.cc.SpriteFrame(texture), release: () => undefined };
  }

  protected createImage(pixels: Pixels): Texture2D {
    const texture = new this.cc.Texture2D();
    this.writeImage(texture, pixels);
    return texture;
  }

  protected writeImage(texture: Texture2D, { width, height, data }: Pixels): void {
    texture.initWithData(
      new Uint8Array(data.buffer, data.byteOffset, data.length),
      this.cc.Texture2D.PixelFormat.RGBA8888,
      width,
      height,
    );
    texture.packable = false;
    this.bytes.set(texture, data);
  }

  /** A native build keeps a picture's bytes. Elsewhere they are read from the GPU, since mini games free the picture. */
  protected readImage(texture: Texture2D): Pixels['data'] | null {
    const { cc } = this;
    const { width, height } = texture;
    if (this.bytes.has(texture)) return this.bytes.get(texture)!;
    if (texture.hasPremultipliedAlpha() || texture.getPixelFormat() !== cc.Texture2D.PixelFormat.RGBA8888)
      return null;
    if (cc.sys.isNative)
      return texture._image?._data?.length === width * height * 4 ? texture._image._data : null;
    const gl = cc.game._renderContext;
    const [before, buffer] = [gl.getParameter(gl.FRAMEBUFFER_BINDING), gl.createFramebuffer()];
    const bytes = new Uint8Array(width * height * 4);
    gl.bindFramebuffer(gl.FRAMEBUFFER, buffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture.getImpl()._glID, 0);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    gl.bindFramebuffer(gl.FRAMEBUFFER, before);
    gl.deleteFramebuffer(buffer);
    return bytes;
  }
}
