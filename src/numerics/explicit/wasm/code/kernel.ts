import { Grid } from '../../../../lattice/grid.js';
import {
  func,
  get,
  i32,
  increase,
  int,
  loopWhile,
  repeat,
  set,
  type Code,
  type ValueType,
} from '../../../wasm/instructions.js';
import { Lanes } from '../../../wasm/lanes.js';
import { Statements } from '../../../wasm/statements.js';
import { Rows } from '../../rows.js';
import type { Shape } from '../shape.js';
import { hasBackgroundPath, unlessBackground } from './background.js';
import { finishFunctions } from './finish.js';
import { Frame } from './frame.js';
import { importsOf } from './reaction.js';
import { recurred, updated } from './update.js';
import { Vector } from './vector.js';

/** How a stage's shape is turned into code. */
export interface KernelPlan {
  readonly shape: Shape;
  /** The rows that are updated together away from the edges, so that they share their loads. */
  readonly height: number;
  /** The vectors of a row in one turn of the inner loop. */
  readonly unroll: number;
  /** Whether its stage has a recurrence. */
  readonly recurs: boolean;
}

/** Updates `count` strips, one after another, from `row` on. `parity` says which of two arrays holds the old values. */
export type StripFunction = (
  parameters: number,
  parity: number,
  row: number,
  layer: number,
  count: number,
  weight: number,
) => void;

const PARAMETERS = {
  parameters: 'i32',
  parity: 'i32',
  row: 'i32',
  layer: 'i32',
  count: 'i32',
  weight: 'f64',
} as const;

/** The name of the one function of a kernel that looks at no neighbour. */
export const ANY_ROWS = 'any_rows';

/** The name of the function for strips of `height` rows, of which the first is of this kind. */
export function stripName(kind: number, height: number): string {
  return `strip_${kind}_${height}`;
}

/** A kernel's text: a function for one row of each kind, and one for taller strips of the rows that are at no edge. */
export function kernelText(plan: KernelPlan): string {
  const { shape, height } = plan;
  const grid = new Grid(shape.geometry);
  const layout = new Rows(grid);
  const imports = new Set(shape.updates.flatMap(({ reaction }) => (reaction ? importsOf(reaction.term) : [])));
  if (shape.updates.every(({ transport }) => !transport)) {
    return [
      ...imports,
      new StripWriter(plan, grid, layout, 0, 1).function(ANY_ROWS),
      ...finishFunctions(shape, grid),
    ].join('\n');
  }
  const functions = layout.examples.flatMap(({ row }, kind) => {
    const heights = height > 1 && row > 0 && row + height < layout.rows ? [1, height] : [1];
    return heights.map((rows) => new StripWriter(plan, grid, layout, kind, rows).function(stripName(kind, rows)));
  });
  return [...imports, ...functions, ...finishFunctions(shape, grid)].join('\n');
}

/** Writes the function for one kind of strip: the first vector of each row, a loop over the middle, and the rest. */
class StripWriter {
  private readonly frame: Frame;
  private readonly locals: Record<string, ValueType> = { column: 'i32' };

  constructor(
    private readonly plan: KernelPlan,
    grid: Grid,
    private readonly layout: Rows,
    private readonly kind: number,
    private readonly height: number,
  ) {
    this.frame = new Frame(grid, new Lanes(plan.shape.precision));
  }

  function(name: string): Code {
    const { frame, height } = this;
    const strip = this.strip();
    return func(
      {
        name,
        exported: true,
        parameters: PARAMETERS,
        locals: { ...this.locals, ...frame.locals },
      },
      ...frame.setUp.lines,
      repeat('count', ...strip, increase('row', height)),
    );
  }

  private strip(): Code[] {
    const { frame, height } = this;
    const { count } = frame.lanes;
    const vectors = Math.ceil(this.layout.columns / count);
    const unroll = height === this.plan.height ? this.plan.unroll : 1;
    const turns = Math.floor(Math.max(vectors - 2, 0) / unroll);
    const looped = turns * unroll;

    const first = this.vectors(0, 1, 0).lines;
    const middle = turns > 0 ? this.middle(unroll) : [];
    const rest = this.vectors(1 + looped, vectors, looped).lines;
    const turn = [...middle, ...frame.advance(unroll * count), increase('column', unroll * count)];
    return [
      set('column', int(0)),
      ...first,
      loopWhile(i32.ne(get('column'), int(looped * count)), ...turn),
      ...rest,
      ...frame.advance(height * frame.grid.strides[1] - looped * count),
    ];
  }

  /** One turn of the loop. Where it meets only material 0, it takes a way to the same values that looks nothing up. */
  private middle(unroll: number): Code[] {
    const { shape } = this.plan;
    const { lines, codesRead } = this.vectors(1, 1 + unroll, 0);
    if (!hasBackgroundPath(shape)) return lines;
    const short = this.vectors(1, 1 + unroll, 0, true).lines;
    return [unlessBackground(this.frame, shape.codes!.array, codesRead, lines, short)];
  }

  /** Updates vectors `from` to `to` of each row of the strip, when the present place is at vector `at`. */
  private vectors(from: number, to: number, at: number, inBackground = false): { lines: Code[]; codesRead: number[] } {
    const { layout, plan } = this;
    const { row, layer } = layout.examples[this.kind];
    const { count } = this.frame.lanes;
    const statements = new Statements('value');
    const block: Vector[] = [];
    for (let index = from; index < to; index++) {
      const length = Math.min(count, layout.columns - index * count);
      for (let rows = 0; rows < this.height; rows++) {
        const examples = Array.from({ length }, (_, lane) => layout.position(index * count + lane, row + rows, layer));
        const place = { columns: (index - at) * count, rows, examples, inBackground, isLast: index === to - 1 };
        const previous = index > from ? block.at(-this.height) : undefined;
        block.push(new Vector(this.frame, statements, place, plan.shape.codes, previous));
      }
    }
    // One update at a time, so that only its own constants need registers.
    for (const update of plan.shape.updates) {
      for (const vector of block) {
        const value = updated(vector, update);
        vector.write(update.next, plan.recurs ? recurred(vector, update, value) : value);
      }
    }
    Object.assign(this.locals, statements.locals);
    return { lines: statements.lines, codesRead: block.flatMap(({ codesRead }) => codesRead) };
  }
}
