import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { Bitmap } from '../host.js';

/** Why no `.mp4` can be written here, if none can. */
export function ffmpegProblem(): string | undefined {
  const { error, stdout: encoders } = spawnSync('ffmpeg', ['-encoders'], { encoding: 'utf8' });
  if (!error && encoders.includes('libx264')) return undefined;
  const fault = error ? 'which is not on the PATH' : 'and the one on the PATH was built without libx264';
  return (
    `an .mp4 needs ffmpeg, ${fault}; install it (apt install ffmpeg, brew install ffmpeg, ` +
    'conda install -c conda-forge ffmpeg, or see ffmpeg.org), or save a .gif, which needs nothing'
  );
}

/** Frames of one size as H.264, in the form that browsers and slide shows play. */
export async function* mp4(frames: AsyncIterableIterator<Bitmap>, rate: number): AsyncIterable<Uint8Array> {
  const problem = ffmpegProblem();
  if (problem) throw new Error(problem);
  const first = (await frames.next()).value as Bitmap;
  async function* pixels(): AsyncIterable<Uint8Array> {
    yield first.pixels;
    for await (const frame of frames) yield frame.pixels;
  }
  // The index goes at the front of the file, so ffmpeg cannot write to a pipe.
  const folder = mkdtempSync(join(tmpdir(), 'ficklab-movie-'));
  try {
    const file = join(folder, 'movie.mp4');
    const child = spawn('ffmpeg', [...argumentsFor(first, rate), file], { stdio: ['pipe', 'ignore', 'pipe'] });
    const [complaint, closed] = [text(child.stderr), once(child, 'close')];
    const [fed] = await Promise.allSettled([pipeline(pixels(), child.stdin), closed]);
    const failure = fed.status === 'rejected' ? (fed.reason as NodeJS.ErrnoException) : undefined;
    if (failure && !/EPIPE|ERR_STREAM/.test(failure.code ?? '')) throw failure;
    if (failure || child.exitCode !== 0)
      throw new Error(`ffmpeg failed; save a .gif instead. ${await complaint}`.trim());
    yield* createReadStream(file);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The colours are converted and tagged as BT.709, or players would guess, and shift those of the colour bar. */
function argumentsFor({ width, height }: Bitmap, rate: number): string[] {
  return [
    `-loglevel error -f rawvideo -pixel_format rgba -video_size ${width}x${height} -framerate ${rate} -i -`,
    '-vf pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white,scale=out_color_matrix=bt709,format=yuv420p',
    '-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1',
    '-c:v libx264 -preset veryfast -crf 16 -movflags +faststart',
  ].flatMap((group) => group.split(' '));
}
