import { readFile } from 'node:fs/promises';
import { checkInteger } from '../../core/base/check';
import type { Size } from '../../core/base/vec2';
import { CanvasHost, type CanvasHostOptions } from '../canvas/canvas-host';
import type { CanvasPlatform } from '../canvas/platform';

/** A `CanvasHost` on `@napi-rs/canvas`. */
export interface NodeCanvasHost extends CanvasHost {
  /** Draws the last frame, and encodes it. */
  toPng(): Uint8Array;
}

/** Makes a host that draws in memory and loads files from disk. It needs the package `@napi-rs/canvas`. */
export async function createCanvasHost(
  options: Size & Omit<CanvasHostOptions, 'platform'>,
): Promise<NodeCanvasHost> {
  const library = await import('@napi-rs/canvas').catch((error: Error) => {
    throw new Error(
      `Drawing on Node needs an optional package: npm install @napi-rs/canvas (${error.message})`,
    );
  });
  const platform: CanvasPlatform = {
    createCanvas: (width, height) => library.createCanvas(width, height),
    loadImage: async (path) => library.loadImage(path.startsWith('data:') ? path : await readFile(path)),
    loadBytes: (path) => readFile(path),
    async addFont(bytes, family) {
      if (!library.GlobalFonts.register(Buffer.from(bytes), family)) throw new Error('it is not a font file');
    },
  };
  const canvas = library.createCanvas(
    checkInteger('width', options.width, 1, 16384),
    checkInteger('height', options.height, 1, 16384),
  );
  const host = new CanvasHost(canvas, { autoDraw: false, ...options, platform });
  return Object.assign(host, {
    toPng(): Uint8Array {
      host.draw();
      return canvas.toBuffer('image/png');
    },
  });
}
