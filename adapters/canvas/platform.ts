import type { Size } from '../../core/base/vec2';

/** A DOM canvas, or one of `@napi-rs/canvas`. */
export interface CanvasLike extends Size {
  getContext(kind: '2d'): unknown;
}

/** Where a `CanvasHost` gets canvases and files from. The browser's is the default. */
export interface CanvasPlatform {
  createCanvas(width: number, height: number): CanvasLike;
  /** Resolves to something that `drawImage` takes. */
  loadImage(path: string): Promise<Size>;
  loadBytes(path: string): Promise<Uint8Array>;
  /** Makes a font file usable under this family. */
  addFont(bytes: Uint8Array, family: string): Promise<unknown>;
}

/** @internal */
export type Context = CanvasRenderingContext2D;

/** @internal */
export function contextOf(canvas: CanvasLike): Context {
  const context = canvas.getContext('2d') as Context | null;
  if (!context) throw new Error('The canvas has no 2D context. Is it already used for WebGL?');
  return context;
}

/** @internal */
export function browserPlatform(): CanvasPlatform {
  if (typeof document === 'undefined')
    throw new Error("There is no DOM here. On Node, use createCanvasHost from 'keel-ecs/node'.");
  return {
    createCanvas: (width, height) => Object.assign(document.createElement('canvas'), { width, height }),
    loadImage(path) {
      const image = Object.assign(new Image(), { crossOrigin: 'anonymous', src: path });
      const failed = (): Promise<never> => Promise.reject(new Error(`${path} is missing or is not an image`));
      return image.decode().then(() => image, failed);
    },
    loadBytes: (path) =>
      fetch(path)
        .then((response) =>
          response.ok ? response.arrayBuffer() : Promise.reject(new Error(`${path} gave ${response.status}`)),
        )
        .then((buffer) => new Uint8Array(buffer)),
    addFont: (bytes, family) =>
      new FontFace(family, bytes as Uint8Array<ArrayBuffer>)
        .load()
        .then((face) => (document.fonts as unknown as Set<FontFace>).add(face)),
  };
}
