import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { create, type Font } from 'fontkit';
import type { Graphics } from '../host.js';
import { download, downloadNow, packageFileUrl } from './download.js';
import { whyNotInBrowser } from './elsewhere.js';

const fontBytes = new Map<string, Uint8Array>();
const fonts = new Map<string, Font>();

/** resvg can only start asynchronously, and a PNG is wanted at once. So a worker awaits this before it draws. */
export async function startGraphics(): Promise<void> {
  // Not by streaming, which needs a server that knows the type of a .wasm file.
  await initWasm((await download(packageFileUrl('@resvg/resvg-wasm/index_bg.wasm'))).arrayBuffer());
}

function font(file: string): Uint8Array {
  if (!fontBytes.has(file)) fontBytes.set(file, downloadNow(packageFileUrl(file)));
  return fontBytes.get(file)!;
}

export const graphics: Graphics = {
  font,
  advance(file, codePoint) {
    if (!fonts.has(file)) fonts.set(file, create(font(file)) as Font);
    const opened = fonts.get(file)!;
    const { id, advanceWidth } = opened.glyphForCodePoint(codePoint);
    return id === 0 ? undefined : advanceWidth / opened.unitsPerEm;
  },
  rasterise(svg, files) {
    const drawing = new Resvg(svg, { font: { fontBuffers: files.map(font) }, background: 'white' });
    const image = drawing.render();
    const { width, height, pixels } = image;
    image.free();
    drawing.free();
    return { width, height, pixels };
  },
  mp4() {
    throw new Error(`${whyNotInBrowser('ffmpeg, which makes an MP4,')}, or save a .gif here`);
  },
};
