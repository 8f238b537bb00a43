import type { FloatArray } from '../../../lattice/precision.js';
import type { Backend, Domain, Program } from '../backend.js';
import { stageKernel } from './code/stage.js';
import type { Device, DeviceArray } from './device.js';
import { independentGroups, type Group } from './groups.js';
import { Stack } from './stack.js';

/** Each run sends the fields to the device once, takes all their substeps there, and reads them back once. */
export const gpuBackend: Backend = async (stages, domain) => {
  const { device } = domain;
  if (!device) throw new Error('the gpu back end was given no device');
  const groups = independentGroups(stages).map((group) => new GroupProgram(group, domain, device));
  const dispose = (): void => groups.forEach((group) => group.dispose());
  try {
    for (const group of groups) await group.rehearse();
  } catch (error) {
    dispose();
    throw error;
  }
  const run = async (): Promise<void> => void (await Promise.all(groups.map((group) => group.run())));
  return { run, dispose };
};

class GroupProgram implements Program {
  /** What the kernels read and never write: the materials, and then the rates by site. */
  private readonly givens;
  private readonly givenStack: Stack;
  private readonly fieldStack: Stack;
  private readonly passes;

  constructor(
    private readonly group: Group,
    private readonly domain: Domain,
    device: Device,
  ) {
    const { fields, stages } = group;
    const rates = stages.flatMap(({ updates }) => updates.flatMap(({ sources }) => sources?.bySite ?? []));
    const givens = (this.givens = [domain.materials.bySite, ...rates]);
    this.givenStack = new Stack(givens.length, domain.grid, device);
    this.fieldStack = new Stack(fields.length, domain.grid, device);
    this.passes = stages.map(({ updates, repeats }) => {
      const { source, table, timed } = stageKernel(updates, { domain, fields, givens });
      const clocked = timed && { numbers: timed, uploader: device.uploader([timed.length, 1, 1]) };
      return { kernel: device.compile(source, this.fieldStack.size, table), repeats, clocked };
    });
  }

  /** A run whose result is dropped. gpu.js compiles and allocates on first use, and that should fail before a step. */
  async rehearse(): Promise<void> {
    await (await this.advance(2)).read();
  }

  async run(): Promise<void> {
    await this.fieldStack.download(await this.advance(), this.values);
  }

  dispose(): void {
    const kernels = this.passes.flatMap(({ kernel, clocked }) => [kernel, clocked?.uploader]);
    for (const part of [this.givenStack, this.fieldStack, ...kernels]) part?.dispose();
  }

  private get values(): FloatArray[] {
    return this.group.fields.map(({ values }) => values);
  }

  private async advance(mostRepeats = Infinity): Promise<DeviceArray> {
    const given = await this.givenStack.upload(this.givens);
    let state = await this.fieldStack.upload(this.values);
    for (const { kernel, repeats, clocked } of this.passes) {
      for (let repeat = 0; repeat < Math.min(repeats, mostRepeats); repeat++) {
        this.domain.clock.moveTo(repeat / repeats);
        const timed = clocked ? [await clocked.uploader.run(Float32Array.from(clocked.numbers, (read) => read()))] : [];
        state = await kernel.run(state, given, ...timed);
      }
    }
    return state;
  }
}
