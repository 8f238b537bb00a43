import { checkChoice, checkOptionNames } from '../../model/checks.js';
import { DISPLAY, type MimeBundle } from '../../plot/display.js';
import type { Figure } from '../../plot/figure/figure.js';
import { Table, type TableOptions } from '../../plot/table.js';
import type { Value } from '../../project/scan/values.js';
import type { SweepResults } from '../run-sweep.js';
import { curves, phaseDiagram } from './charts.js';
import { columnsOf, measureColumns, rowOf } from './columns.js';
import { fieldGrid } from './field-grid.js';
import { Slice } from './slice.js';
import { tally } from './summary.js';

/** A point's row of `results.csv`, by column. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the columns are the user's own
export type SweepRow = Readonly<Record<string, any>>;

export interface CurveOptions {
  /** The parameter along the x axis. By default the first that varies. */
  x?: string;
  /** One value for each parameter that is to be held. */
  where?: Readonly<Record<string, Value>>;
  /** The text above the figure. */
  title?: string;
  /** Shows the measure or the field by its logarithm. */
  log?: boolean;
}

export interface DiagramOptions extends CurveOptions {
  /** The parameter along the y axis. By default the next that varies. */
  y?: string;
}

export interface GridOptions extends DiagramOptions {
  /** By default the first. */
  seed?: number;
}

const CURVE_OPTIONS = ['x', 'where', 'title', 'log'] as const;
const SHOWN_CHARACTERS = 70;

/**
 * The results of a sweep. In a notebook it shows as its table.
 *
 * @example
 * ```ts
 * const model = `<CompuCell3D>
 *   <Potts><Dimensions x="10" y="10" z="1"/><Steps>{{steps}}</Steps></Potts>
 *   <Plugin Name="CellType"><CellType TypeId="0" TypeName="Medium"/></Plugin>
 * </CompuCell3D>`;
 * const study = await sweep(model, { parameters: { steps: [1, 2] } });
 * study.rows;
 * ```
 */
export class Sweep {
  /** A row for each point, with the columns of `results.csv`. */
  readonly rows: readonly SweepRow[];
  /** Where `results.csv` and the points' files are. */
  readonly folder: string;
  private readonly results: SweepResults;

  /** @internal */
  constructor(results: SweepResults) {
    this.results = results;
    this.rows = results.entries.map((entry) => Object.fromEntries(rowOf(entry)));
    this.folder = results.folder.path;
  }

  /** The rows as a table. By default it leaves out the ids and the warnings, and cuts long reasons short. */
  table(options: TableOptions = {}): Table {
    const { axes, entries } = this.results;
    const all = columnsOf(axes.keys(), entries);
    for (const column of options.columns ?? []) checkChoice('column', column, all);
    const hidden = ['point', 'warnings', ...(entries.some(({ reason }) => reason) ? [] : ['reason'])];
    const columns = options.columns ?? all.filter((column) => !hidden.includes(column));
    const cut = (text: string): string =>
      text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
    const rows = options.columns ? this.rows : this.rows.map((row) => ({ ...row, reason: cut(row.reason as string) }));
    return new Table(rows, { title: tally(entries), maxRows: 12, ...options, columns });
  }

  /** A measure, such as `'total:FGF'`, along one parameter: its mean, with a band from the least seed to the greatest. */
  curves(measure: string, options: CurveOptions = {}): Figure {
    checkOptionNames(options, CURVE_OPTIONS);
    checkChoice('measure', measure, measureColumns(this.results.entries));
    return curves(this.slice(options), measure, options);
  }

  /** A measure, or `'status'`, over two parameters. Numbers are averaged over the seeds. */
  phaseDiagram(measure: string, options: DiagramOptions = {}): Figure {
    checkOptionNames(options, [...CURVE_OPTIONS, 'y']);
    checkChoice('measure', measure, ['status', ...measureColumns(this.results.entries)]);
    return phaseDiagram(this.slice(options), measure, options);
  }

  /** The final state of a field at each point, side by side. In 3D it is the middle slice. */
  fields(name: string, options: GridOptions = {}): Figure {
    checkOptionNames(options, [...CURVE_OPTIONS, 'y', 'seed']);
    return fieldGrid(this.slice(options), this.results.folder, name, options);
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return this.table()[DISPLAY]();
  }

  private slice({ where }: CurveOptions): Slice {
    return new Slice(this.results.axes, this.results.entries, where);
  }
}
