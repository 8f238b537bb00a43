import type { Moment, Monitor, Process } from '../../engine/dynamics.js';
import type { Engine } from '../../engine/engine.js';
import { noTerms, type OwnedAuditor, type Term, type Terms } from '../../stability/ledger/terms.js';

/** A field's total after some steps, and all that it has gained until then. */
export interface Balance {
  readonly mcs: number;
  readonly total: number;
  readonly terms: Terms;
}

/** Follows one field through each step. Its auditors enter what the solvers give; it enters what happens between. */
export class Bookkeeper implements Monitor {
  /** The first is the opening balance, and one follows each step. */
  readonly balances: Balance[];
  private readonly terms = noTerms();
  private readonly auditors = new Map<Process, OwnedAuditor>();
  /** The total when it was last accounted for. */
  private known: number;

  constructor(
    private readonly engine: Engine,
    private readonly name: string,
  ) {
    this.known = this.total();
    this.balances = [{ mcs: engine.progress.mcs, total: this.known, terms: noTerms() }];
  }

  /** Steering replaces processes, and their auditors with them. */
  async prepare(): Promise<void> {
    const { dynamics } = this.engine.world;
    const { processes } = dynamics;
    this.release((process) => !processes.includes(process));
    for (const process of processes) {
      const index = process.fields.findIndex(({ name }) => name === this.name);
      if (index < 0 || this.auditors.has(process)) continue;
      const { createAuditor } = await import('../../analysis/auditor.js');
      this.auditors.set(
        process,
        await createAuditor(process.spec, index, dynamics.contextFor(process.fields), process.solver),
      );
    }
  }

  at(moment: Moment): void {
    this.enterChangeAs(moment === 'afterSweep' ? 'movedWithCells' : 'setByScripts');
    if (moment !== 'afterScripts') return;
    this.balances.push({ mcs: this.engine.progress.mcs + 1, total: this.known, terms: { ...this.terms } });
  }

  beforeCall(process: Process): void {
    this.auditors.get(process)?.before(this.terms);
  }

  afterCall(process: Process): void {
    if (!this.auditors.has(process)) return;
    this.auditors.get(process)?.after?.(this.terms);
    this.known = this.total();
  }

  release(isDone: (process: Process) => boolean = () => true): void {
    for (const [process, auditor] of this.auditors) {
      if (!isDone(process)) continue;
      auditor.dispose();
      this.auditors.delete(process);
    }
  }

  private enterChangeAs(term: Term): void {
    const total = this.total();
    this.terms[term] += total - this.known;
    this.known = total;
  }

  private total(): number {
    return this.engine.world.fields.scalar(this.name).total();
  }
}
