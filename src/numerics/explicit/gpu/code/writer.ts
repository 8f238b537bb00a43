import type { Field } from '../../../../lattice/field.js';
import type { SiteArray } from '../../../../lattice/grid.js';
import type { Domain } from '../../backend.js';
import { Rows } from '../../rows.js';
import type { ByMaterial } from '../../update.js';

/** An expression in gpu.js's subset of JavaScript. Every number in it has single precision, indices too. */
export type Code = string;

export interface Site {
  readonly column: Code;
  readonly row: Code;
  readonly layer: Code;
}

/** The site that a call of the kernel computes. */
export const HERE: Site = { column: 'column', row: 'row', layer: 'layer' };

/** What lies in the kernel's two arguments, `old` and `given`, in order. */
export interface Inputs {
  readonly domain: Domain;
  readonly fields: readonly Field[];
  readonly givens: readonly SiteArray[];
}

/** Collects a kernel's statements, and the table of numbers that they look up. */
export class Writer {
  readonly lines: string[] = [];
  readonly table: number[] = [];
  /** The numbers that follow the clock, and lie in the kernel's third argument. The first is always 0. */
  readonly timed: (() => number)[] = [() => 0];
  readonly layout: Rows;

  constructor(readonly inputs: Inputs) {
    this.layout = new Rows(inputs.domain.grid);
  }

  /** Gives a value a name. It is then computed once, and on the device, where `1 / 0` is not a compile error. */
  value(code: Code): Code {
    const name = `v${this.lines.length}`;
    this.lines.push(`const ${name} = ${code};`);
    return name;
  }

  /** Adds numbers to the table, and gives the code that looks one of them up. */
  tabulate(numbers: Iterable<number>): (index: Code) => Code {
    const start = this.table.length;
    for (const number of numbers) this.table.push(number);
    return (index) => `this.constants.table[${start} + ${index}]`;
  }

  number(value: number): Code {
    // The shading language has no literal for what is not finite.
    return Number.isFinite(Math.fround(value)) ? `(${Math.fround(value)})` : this.tabulate([value])('0');
  }

  /** Adds a number that follows the clock, and gives its place. */
  follow(read: () => number): number {
    return this.timed.push(read) - 1;
  }

  timedAt(place: Code | number): Code {
    return this.value(`timed[0][0][${place}]`);
  }

  /** The code for a coefficient at any site. One that all materials share reads nothing. */
  byMaterial(values: ByMaterial): (site?: Site) => Code {
    const { ids, bySite } = this.inputs.domain.materials;
    const [shared, ...others] = new Set(ids.map((id) => values[id]));
    if (others.length === 0) return () => this.value(this.number(shared));
    const entry = this.tabulate(values);
    return (site) => this.value(entry(this.given(bySite, site)));
  }

  old(field: Field, site = HERE): Code {
    return this.read('old', this.inputs.fields.indexOf(field), site);
  }

  given(values: SiteArray, site = HERE): Code {
    return this.read('given', this.inputs.givens.indexOf(values), site);
  }

  private read(stack: string, slot: number, { column, row, layer }: Site): Code {
    return this.value(`${stack}[${slot * this.layout.layers} + ${layer}][${row}][${column}]`);
  }
}
