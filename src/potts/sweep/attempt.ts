import type { CellRecords } from '../compiled/cell-records.js';
import type { CopyLog } from '../compiled/copy-log.js';
import { USES } from '../compiled/kernel.js';
import type { Copy } from '../copy.js';
import type { Energy } from '../energies/energy.js';
import { sumOf } from '../energies/shared/sum.js';
import type { Tissue } from '../tissue.js';

/** The parts of a copy attempt that run in JavaScript: the energies that are not inline, the vetoes and the trackers. */
export class Attempt {
  private otherChanges: (copy: Copy) => number = sumOf([]);
  /** The bits of the terms that run inline, which `otherChanges` leaves out. */
  private inlined = -1;
  private hasOthers = false;
  /** Whether anything needs each copy. If not, the cells only learn their volumes when the kernel's run is over. */
  private replays = true;
  private readonly vetoes: readonly ((copy: Copy) => boolean)[];
  private readonly followers: readonly ((copy: Copy) => void)[];
  private readonly copy: Copy = { source: 0, target: 0, gainer: null, loser: null };

  constructor(
    private readonly tissue: Tissue,
    private readonly records: CellRecords,
    private readonly log: CopyLog,
    private readonly energies: readonly Energy[],
  ) {
    this.vetoes = energies.flatMap(({ forbids }) => forbids ?? []);
    this.followers = energies.flatMap(({ accepted }) => accepted ?? []);
  }

  /** Shares the energies out for one run of the kernel, and returns its `uses`. */
  prepare(): number {
    const candidates = this.energies.filter(({ inline }) => inline);
    const inline = candidates.filter(({ inline }) => inline?.prepare?.() ?? true);
    const inlined = inline.reduce((bits, energy) => bits | (USES.firstTerm << candidates.indexOf(energy)), 0);
    if (inlined !== this.inlined) {
      const others = this.energies.flatMap((energy) => (inline.includes(energy) ? [] : (energy.change ?? [])));
      [this.inlined, this.otherChanges, this.hasOthers] = [inlined, sumOf(others), others.length > 0];
    }
    // Whatever reads the lattice as it was at a copy must hear of that copy before the next is made.
    const inStep = this.hasOthers || this.followers.length > 0 || this.tissue.tracksSurfaces;
    this.replays = inStep || this.vetoes.length > 0 || this.tissue.isWatched;
    return inlined | (inStep ? USES.otherChange : 0) | (this.vetoes.length > 0 ? USES.isVetoed : 0);
  }

  catchUp(): void {
    if (this.replays) this.log.drain(this);
    else this.tissue.revision += this.log.clear();
  }

  /** Ends a run of the kernel. */
  finish(): void {
    const { tissue, records } = this;
    this.catchUp();
    if (!this.replays)
      for (const cell of tissue.cells) tissue.noteVolume(cell, records.volumeOf(cell), records.lastChangeOf(cell));
  }

  otherChange(source: number, target: number): number {
    return this.otherChanges(this.propose(source, target));
  }

  isVetoed(source: number, target: number): boolean {
    const copy = this.propose(source, target);
    return this.vetoes.some((forbids) => forbids(copy));
  }

  /** Tells everything else of a copy that the kernel has made. */
  settle(source: number, target: number, gainerSlot: number, loserSlot: number): void {
    const { tissue, followers } = this;
    const gainer = tissue.slots[gainerSlot];
    const loser = tissue.slots[loserSlot];
    tissue.noteCopy(source, target, gainer, loser);
    for (let i = 0; i < followers.length; i++) followers[i]({ source, target, gainer, loser });
  }

  private propose(source: number, target: number): Copy {
    const { copy, tissue } = this;
    this.catchUp();
    copy.source = source;
    copy.target = target;
    copy.gainer = tissue.cellAt(source);
    copy.loser = tissue.cellAt(target);
    return copy;
  }
}
