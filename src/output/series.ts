import { host } from '#host';
import type { Observer, RunSpan } from '../engine/observer.js';
import { join } from '../host/files/paths.js';
import type { BaseSimulation } from '../scripting/simulation.js';
import { FileError } from '../host/files/file-error.js';
import { IMAGE_FILE, writeFrame, type OutputFormat } from './frame.js';
import { vtkSeries } from './vtk.js';
import { writeWhole } from '../host/files/whole-file.js';

const FRAME = /^step-(\d+)$/;
const INDEX_FILE = 'series.pvd';

export const SERIES_FILES = [INDEX_FILE, 'step-*'];

/** Writes a frame into `step-N` whenever the number of steps done is a multiple of `every`, 0 included. */
export class Series implements Observer {
  private readonly images = new Map<number, string>();
  private written: number | undefined;

  constructor(
    private readonly simulation: BaseSimulation,
    private readonly folder: string,
    readonly every: number,
    private readonly formats: readonly OutputFormat[],
  ) {
    for (const [step, name] of framesIn(folder)) {
      if (host.files.exists(join(folder, name, IMAGE_FILE))) this.images.set(step, `${name}/${IMAGE_FILE}`);
    }
  }

  begin({ from }: RunSpan): void {
    if (from % this.every === 0 && from !== this.written) this.observe(from);
  }

  observe(mcs: number): void {
    const name = `step-${String(mcs).padStart(6, '0')}`;
    writeFrame(this.simulation.world, join(this.folder, name), this.formats);
    this.written = mcs;
    if (!this.formats.includes('vtk')) return;
    this.images.set(mcs, `${name}/${IMAGE_FILE}`);
    writeWhole(join(this.folder, INDEX_FILE), vtkSeries([...this.images].map(([step, file]) => ({ step, file }))));
  }
}

/** The step and the name of each frame in a folder, in order. */
function framesIn(folder: string): [step: number, name: string][] {
  const names = host.files.exists(folder) ? FileError.whileReading(folder, () => host.files.list(folder)) : [];
  const frames = names.filter((name) => FRAME.test(name));
  return frames.map((name): [number, string] => [Number(FRAME.exec(name)![1]), name]).sort(([a], [b]) => a - b);
}

/** Removes the frames that a killed run wrote after its last checkpoint, the last of which may be incomplete. */
export function removeFramesAfter(folder: string, mcs: number): void {
  for (const [step, name] of framesIn(folder)) {
    if (step > mcs) FileError.whileWriting(folder, () => host.files.remove(join(folder, name)));
  }
}

/** Throws if a series that goes on from step `mcs` would write over an earlier run's frames. */
export function refuseLaterFrames(folder: string, mcs: number): void {
  const [, name] = framesIn(folder).find(([step]) => step > mcs) ?? [];
  if (name) throw new FileError(folder, `this holds an earlier run's ${name}; delete it, or choose another folder`);
}
