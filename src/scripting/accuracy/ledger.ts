import { drawing } from '#figures';
import type { Engine } from '../../engine/engine.js';
import { solvedFields } from '../../model/fields.js';
import { DISPLAY, type Displayable, type MimeBundle } from '../../plot/display.js';
import type { Figure } from '../../plot/figure/figure.js';
import type { Series } from '../../plot/charts/series.js';
import { table } from '../../plot/table.js';
import type { Table } from '../../plot/table.js';
import { solverOf } from '../../solvers/list.js';
import { TERM_LABELS, TERMS, type Term, type Terms } from '../../stability/ledger/terms.js';
import { timeAxisOf } from '../pictures/world-pictures.js';
import { Bookkeeper, type Balance } from './bookkeeper.js';

/** A field's account after some steps. Each term is all that it has gained that way since the ledger was opened. */
export interface LedgerEntry extends Readonly<Terms> {
  /** The number of steps done. */
  readonly mcs: number;
  /** The sum over the lattice. */
  readonly total: number;
  /** The change of the total that no term explains. */
  readonly residual: number;
}

/**
 * Where a field's mass has come from and gone, since the ledger was opened. Losses are negative.
 *
 * @example
 * ```ts
 * const ledger = sim.ledger('FGF');
 * await sim.run(5);
 * ledger.close();
 * ledger.totals.decayed;
 * ```
 */
export class Ledger implements Displayable {
  readonly #engine: Engine;
  readonly #bookkeeper: Bookkeeper;

  /** @internal */
  constructor(
    engine: Engine,
    /** The field's name. */
    readonly field: string,
  ) {
    const solver = solvedFields(engine.world.model).find((each) => each.field.name === field)?.solver.solver;
    if (solver && solverOf({ solver }).livesOnCells) {
      throw new RangeError(
        `field ${field} has no mass to account for: ${solver} keeps one concentration for each cell, whatever its volume`,
      );
    }
    this.#engine = engine;
    this.#bookkeeper = new Bookkeeper(engine, field);
    engine.monitors.add(this.#bookkeeper);
  }

  /** The opening entry, and one for each step since. */
  get entries(): LedgerEntry[] {
    return this.#bookkeeper.balances.map((balance) => this.#entryOf(balance));
  }

  /** The entry for the last step. */
  get totals(): LedgerEntry {
    return this.#entryOf(this.#bookkeeper.balances.at(-1)!);
  }

  /** Stops the accounting, which makes each step slower. The entries stay. */
  close(): void {
    this.#engine.monitors.delete(this.#bookkeeper);
    this.#bookkeeper.release();
  }

  /** The totals, from the opening balance to the closing one. */
  table(): Table {
    const [[opening], { totals }] = [this.#bookkeeper.balances, this];
    const rows: [string, number][] = [
      [`total at step ${opening.mcs}`, opening.total],
      ...this.#termsInUse().map((term): [string, number] => [TERM_LABELS[term], totals[term]]),
      ['residual', totals.residual],
      [`total at step ${totals.mcs}`, totals.total],
    ];
    const hint = totals.mcs === opening.mcs ? ' (it fills as the simulation runs)' : '';
    return table(
      rows.map(([entry, amount]) => ({ entry, amount })),
      { title: `Mass ledger of ${this.field}${hint}` },
    );
  }

  /** Each term against time, with the change of the total that they add up to. */
  plot(): Figure {
    const { entries } = this;
    const series = (name: string, valueOf: (entry: LedgerEntry) => number): Series => ({
      name,
      x: entries.map(({ mcs }) => mcs),
      y: entries.map(valueOf),
    });
    return drawing.line(
      [
        ...this.#termsInUse().map((term) => series(TERM_LABELS[term], (entry) => entry[term])),
        { ...series('change of total', ({ total }) => total - entries[0].total), style: 'dashed', color: 'gray' },
        { ...series('residual', ({ residual }) => residual), style: 'dotted', color: 'gray' },
      ],
      {
        title: `Mass ledger of ${this.field}`,
        x: timeAxisOf(this.#engine.world),
        y: 'gained so far',
      },
    );
  }

  toString(): string {
    return this.table().toString();
  }

  [DISPLAY](): MimeBundle {
    return this.table()[DISPLAY]();
  }

  #entryOf({ mcs, total, terms }: Balance): LedgerEntry {
    const explained = TERMS.reduce((sum, term) => sum + terms[term], this.#bookkeeper.balances[0].total);
    return { mcs, total, ...terms, residual: total - explained };
  }

  #termsInUse(): Term[] {
    return TERMS.filter((term) => this.#bookkeeper.balances.some(({ terms }) => terms[term] !== 0));
  }
}
