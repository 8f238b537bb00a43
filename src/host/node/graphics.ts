import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Bitmap, Graphics } from '../host.js';

/** The part of fontkit that is used here. */
interface Fontkit {
  openSync(path: string): {
    readonly unitsPerEm: number;
    glyphForCodePoint(codePoint: number): { readonly id: number; readonly advanceWidth: number };
  };
}

const require = createRequire(import.meta.url);
const fonts = new Map<string, ReturnType<Fontkit['openSync']>>();

/** Node frees resvg's pictures only between turns of the event loop. This counts the bytes of those of the present turn. */
let held = 0;
const MOST_HELD = 300e6;

const PAINT = `const { svg, options } = JSON.parse(fs.readFileSync(0, 'utf8'));
const { width, pixels } = new (require(process.argv[1]).Resvg)(svg, options).render();
process.stdout.write(Buffer.concat([new Uint8Array(Uint32Array.of(width).buffer), pixels]));`;

/** Slower, but a loop that saves thousands of pictures does not fill the memory. */
function rasteriseApart(svg: string, options: object): Bitmap {
  const { execFileSync } = process.getBuiltinModule('node:child_process');
  const input = JSON.stringify({ svg, options });
  const output = execFileSync(process.execPath, ['-e', PAINT, require.resolve('@resvg/resvg-js')], {
    input,
    maxBuffer: Infinity,
  });
  const [width, pixels] = [output.readUInt32LE(), output.subarray(4)];
  return { width, height: pixels.length / 4 / width, pixels };
}

export const graphics: Graphics = {
  font: (file) => readFileSync(require.resolve(file)),
  advance(file, codePoint) {
    if (!fonts.has(file)) fonts.set(file, (require('fontkit') as Fontkit).openSync(require.resolve(file)));
    const font = fonts.get(file)!;
    const { id, advanceWidth } = font.glyphForCodePoint(codePoint);
    return id === 0 ? undefined : advanceWidth / font.unitsPerEm;
  },
  // resvg's WebAssembly build can only start asynchronously, and a PNG is wanted at once.
  rasterise(svg, files) {
    const font = { loadSystemFonts: false, fontFiles: files.map((file) => require.resolve(file)) };
    const options = { font, background: 'white', logLevel: 'off' } as const;
    if (held > MOST_HELD) return rasteriseApart(svg, options);
    const { Resvg } = require('@resvg/resvg-js') as typeof import('@resvg/resvg-js');
    const { width, height, pixels } = new Resvg(svg, options).render();
    if (held === 0) setImmediate(() => (held = 0)).unref();
    held += 2 * pixels.length;
    return { width, height, pixels };
  },
  async *mp4(frames, rate) {
    yield* (await import('./ffmpeg.js')).mp4(frames, rate);
  },
};
