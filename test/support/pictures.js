import { execFileSync } from 'node:child_process';
import { inflateSync } from 'node:zlib';
import { Simulation } from 'ficklab';
import { siteValues, stillModel } from './still-models.js';
import { collectingWarnings } from './warnings.js';

export const PLOTLY = 'application/vnd.plotly.v1+json';

export const bundle = (value) => value[Symbol.for('Jupyter.display')]();

/** A simulation whose field F and cells are given by functions of the position, and stay so. */
export async function scene([x, y = 1, z = 1], valueAt, { field, ...rest } = {}) {
  const dim = { x, y, z };
  const fields = [{ initial: siteValues(dim, valueAt), ...field }];
  const model = stillModel({ dim, solver: 'DiffusionSolverFE', fields, ...rest });
  return (await collectingWarnings(() => Simulation.create(model))).result;
}

/** The outputs that `act` shows in a notebook, each as the list of its versions. */
export async function outputsOf(act) {
  const outputs = [];
  const display = (first) => {
    const versions = [first];
    outputs.push(versions);
    return { update: (next) => versions.push(next) };
  };
  await collectingWarnings(act, { display });
  return outputs;
}

export const subtitleOf = ({ layout }) => layout.annotations.find(({ name }) => name === 'subtitle')?.text ?? '';

/** The lines of a trace, each as a list of `[x, y]`. */
export function linesOf({ x, y }) {
  const lines = [[]];
  x.forEach((value, i) => (Number.isNaN(value) ? lines.push([]) : lines.at(-1).push([value, y[i]])));
  return lines.filter(({ length }) => length > 0);
}

export const segmentsOf = (trace) => linesOf(trace).flatMap((line) => line.slice(1).map((to, i) => [line[i], to]));

/** The size and the pixels of one of our own PNGs, which have one chunk of unfiltered rows. */
export function readPng(bytes) {
  const png = Buffer.from(bytes);
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const start = png.indexOf('IDAT') + 4;
  const rows = inflateSync(png.subarray(start, start + png.readUInt32BE(start - 8)));
  const at = (x, y) => Math.floor(y) * (3 * width + 1) + 1 + 3 * Math.floor(x);
  return { width, height, colourAt: (x, y) => `#${rows.toString('hex', at(x, y), at(x, y) + 3)}` };
}

/** The frames of a movie, as ffmpeg reads them. */
export function framesOf(path) {
  const size = execFileSync('ffprobe', ['-v', 'error', '-show_entries', 'stream=width,height', '-of', 'csv=p=0', path]);
  const [width, height] = String(size).split(',').map(Number);
  const options = ['-v', 'error', '-i', path, '-fps_mode', 'passthrough', '-f', 'rawvideo', '-pix_fmt', 'gray', '-'];
  const greys = execFileSync('ffmpeg', options, { maxBuffer: Infinity });
  return Array.from({ length: greys.length / (width * height) }, (_, frame) => ({
    greyAt: (x, y) => greys[(frame * height + y) * width + x],
  }));
}
