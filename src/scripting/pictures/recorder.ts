import { FLOAT_ARRAYS } from '../../lattice/precision.js';
import {
  check,
  checkOptions,
  isRecord,
  listOf,
  NUMBER,
  wholeNumber,
  type OptionRule,
  type OptionRules,
} from '../../model/checks.js';
import type { CellMap, Scalars } from '../../plot/fields/subject.js';
import type { Cell } from '../../potts/cell.js';
import type { Observer, RunSpan } from '../../engine/observer.js';
import type { ScriptWorld, WorldHolder } from '../world.js';
import { CELLS, checkSubjects } from './subjects.js';
import { cellMapOf } from './world-pictures.js';

export interface RecordOptions {
  /** The number of steps between samples. Default 1. */
  every?: number;
  /** The fields to keep, by name. The cells are kept with them; for the cells alone, give `'cells'`. */
  fields?: string | readonly string[];
  /** One number for each sample, as in `{ total: () => sim.field.FGF.total() }`. */
  quantities?: Readonly<Record<string, () => number>>;
  /** One number for each cell, as in `{ volume: (cell) => cell.volume }`. A cell that gives nothing is left out. */
  perCell?: Readonly<Record<string, (cell: Cell) => number | undefined>>;
  /** The memory that it may take, 256 MB by default. When that is full, every second sample is dropped. */
  maxMegabytes?: number;
}

const FUNCTIONS: OptionRule = [
  'an object of functions',
  (value) => isRecord(value) && Object.values(value).every((each) => typeof each === 'function'),
];

const RECORD_OPTIONS: OptionRules<RecordOptions> = {
  every: wholeNumber(1),
  fields: ['a name or a list of names', (value) => listOf(value).every((name) => typeof name === 'string')],
  quantities: FUNCTIONS,
  perCell: FUNCTIONS,
  maxMegabytes: ['a positive number', (value) => typeof value === 'number' && value > 0],
};

/** What is kept of one step. Its lists are in the order of the recorder's names. */
export interface Sample {
  readonly step: number;
  readonly fields: readonly Scalars[];
  /** Shared with the sample before if no cell has changed since. */
  readonly cells?: CellMap;
  readonly quantities: readonly number[];
  /** Each is a cell's id and its value, in turn. */
  readonly perCell: readonly Float64Array[];
  /** Each cell's id and its type, in turn, if there are values for each cell. */
  readonly cellTypes?: Int32Array;
}

/** A generous guess at what the objects around a sample's numbers take, in bytes. */
const OVERHEAD = { sample: 250, array: 200 };

/** Takes samples on a schedule, and thins them to stay within its memory. */
export class Recorder implements Observer {
  every: number;
  samples: Sample[] = [];
  bytes = 0;
  /** The fields, and the cells if they were named. */
  readonly subjects: readonly string[];
  readonly fieldNames: readonly string[];
  readonly quantities: ReadonlyMap<string, () => number>;
  readonly perCell: ReadonlyMap<string, (cell: Cell) => number | undefined>;
  private readonly maxMegabytes: number;
  private last: { revision: number; cells: CellMap } | undefined;

  constructor(
    private readonly holder: WorldHolder,
    private readonly options: RecordOptions,
  ) {
    checkOptions(options, RECORD_OPTIONS);
    this.every = options.every ?? 1;
    this.maxMegabytes = options.maxMegabytes ?? 256;
    this.subjects = listOf(options.fields ?? []);
    this.fieldNames = this.subjects.filter((name) => name !== CELLS || holder.world.fields.all.has(CELLS));
    this.quantities = new Map(Object.entries(options.quantities ?? {}));
    this.perCell = new Map(Object.entries(options.perCell ?? {}));
    if (this.subjects.length + this.quantities.size + this.perCell.size === 0) {
      throw new TypeError("there is nothing to record; give fields, quantities or perCell, as in { fields: 'FGF' }");
    }
  }

  get world(): ScriptWorld {
    return this.holder.world;
  }

  /** Names are checked only now, since a steppable may have made the field when it started. */
  begin({ from }: RunSpan): void {
    checkSubjects(this.subjects, this.world.fields.scalars.keys());
    if (this.samples.length === 0) this.observe(from);
  }

  observe(step: number): void {
    const sample = this.sampleOf(step);
    this.bytes += bytesOf(sample, this.samples.at(-1));
    this.samples.push(sample);
    while (this.bytes > this.maxMegabytes * 1e6) this.thin();
  }

  private sampleOf(step: number): Sample {
    const { fields, tissue, grid } = this.world;
    const checked = (name: string, value: unknown): number => {
      check(`the recorded ${name}`, value, NUMBER);
      return value as number;
    };
    const perCell = [...this.perCell].map(([name, measure]) => {
      const pairs = tissue.cells
        .map((cell) => [cell.id, measure(cell)] as const)
        .filter(([, value]) => value !== undefined);
      return Float64Array.from(pairs.flatMap(([id, value]) => [id, checked(name, value)]));
    });
    return {
      step,
      fields: this.fieldNames.map((name) => {
        const { asked = 'single', values } = fields.scalar(name);
        return { name, grid, values: new FLOAT_ARRAYS[asked](values) };
      }),
      cells: this.subjects.length > 0 ? this.presentCells() : undefined,
      quantities: [...this.quantities].map(([name, measure]) => checked(name, measure())),
      perCell,
      cellTypes: perCell.length > 0 ? Int32Array.from(tissue.cells.flatMap(({ id, type }) => [id, type])) : undefined,
    };
  }

  private presentCells(): CellMap {
    const { revision } = this.world.tissue;
    if (this.last?.revision !== revision || this.last.cells.grid !== this.world.grid) {
      const cells = cellMapOf(this.world);
      this.last = { revision, cells: { ...cells, owners: cells.owners.slice(), types: cells.types.slice() } };
    }
    return this.last.cells;
  }

  private thin(): void {
    const limit = `${this.maxMegabytes} MB`;
    if (this.samples.length <= 2) {
      throw new RangeError(`a recording of ${limit} cannot hold two samples; record less, or raise maxMegabytes`);
    }
    if (this.every === (this.options.every ?? 1)) {
      this.world.warn(`a recording has filled its ${limit}, so it keeps fewer samples; raise every or maxMegabytes`);
    }
    this.every *= 2;
    this.samples = this.samples.filter(({ step }, index) => index === 0 || step % this.every === 0);
    this.bytes = this.samples.reduce((total, sample, index) => total + bytesOf(sample, this.samples[index - 1]), 0);
  }
}

function bytesOf({ fields, cells, quantities, perCell, cellTypes }: Sample, before: Sample | undefined): number {
  const ofCells = cells && cells !== before?.cells ? [cells.owners, cells.types, cells.ids as Int32Array] : [];
  const arrays = [...fields.map(({ values }) => values), ...perCell, ...ofCells, ...(cellTypes ? [cellTypes] : [])];
  return arrays.reduce(
    (total, { byteLength }) => total + byteLength + OVERHEAD.array,
    OVERHEAD.sample + 8 * quantities.length,
  );
}
