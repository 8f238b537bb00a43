import type { Callbacks } from '../compiled/link-kernel.js';
import type { Copy } from '../copy.js';
import type { Energy } from '../energies/energy.js';
import { sumOf } from '../energies/shared/sum.js';
import type { SweepMemory } from '../memory/sweep-memory.js';
import type { Move, Term } from '../move.js';

/** The parts of a copy attempt that run in JavaScript: plain energies, and the staged ones that are not compiled. */
export class Attempt implements Callbacks {
  private readonly plainChange: (copy: Copy) => number;
  private readonly vetoes: readonly ((copy: Copy) => boolean)[];
  private readonly followers: readonly ((copy: Copy) => void)[];
  private readonly hasPlain: boolean;
  private readonly lastingCalls: Record<keyof Callbacks, boolean>;
  private readonly copy: Copy = { source: 0, target: 0, gainer: null, loser: null };

  constructor(
    private readonly memory: SweepMemory,
    private readonly energies: readonly Energy[],
    private readonly references: readonly Term[],
  ) {
    this.plainChange = sumOf(energies.flatMap(({ change }) => change ?? []));
    this.vetoes = energies.flatMap(({ forbids }) => forbids ?? []);
    this.followers = energies.flatMap(({ accepted }) => accepted ?? []);
    this.hasPlain = energies.some(({ change, forbids, accepted }) => change ?? forbids ?? accepted);
    this.lastingCalls = {
      otherChange: [...energies, ...references].some(({ change }) => change),
      isVetoed: [...energies, ...references].some(({ forbids }) => forbids),
      made: this.hasPlain || references.length > 0,
    };
  }

  /** The callbacks that are needed. With `made`, the cells hear of each copy at once, and not when the run is over. */
  calls(): Record<keyof Callbacks, boolean> {
    const { energies, lastingCalls } = this;
    return energies.some(({ staged }) => staged?.readsListeners?.()) ? { ...lastingCalls, made: true } : lastingCalls;
  }

  otherChange(source: number, target: number, luck: number): number {
    let change = 0;
    if (this.references.length > 0) {
      const move = moveBetween(this.memory, source, target, luck);
      for (const term of this.references) change += (term.change?.(move) ?? 0) as number;
    }
    return change + this.plainChange(this.propose(source, target));
  }

  isVetoed(source: number, target: number): boolean {
    const [move, copy] = [moveBetween(this.memory, source, target), this.propose(source, target)];
    return this.references.some(({ forbids }) => forbids?.(move)) || this.vetoes.some((forbids) => forbids(copy));
  }

  made(source: number, target: number, gainerSlot: number, loserSlot: number): void {
    const { memory, followers } = this;
    const { tissue } = memory;
    const gainer = tissue.slots[gainerSlot];
    const loser = tissue.slots[loserSlot];
    for (const { accepted } of this.references) {
      accepted?.({
        ...moveBetween(memory, source, target),
        loser: { slot: loserSlot, type: loser?.typeId ?? 0, step: -1 },
      });
    }
    tissue.noteCopy(source, target, gainer, loser);
    // A plain energy may read links. Otherwise they wait, as they do when all is compiled, which settles their order.
    if (this.hasPlain && memory.linkTables.length > 0)
      memory.storeLinks([gainer, loser].filter((cell) => cell !== null));
    for (let i = 0; i < followers.length; i++) followers[i]({ source, target, gainer, loser });
  }

  private propose(source: number, target: number): Copy {
    const {
      copy,
      memory: { tissue },
    } = this;
    copy.source = source;
    copy.target = target;
    copy.gainer = tissue.cellAt(source);
    copy.loser = tissue.cellAt(target);
    return copy;
  }
}

/** A copy in plain numbers, on which a staged term runs as it stands. */
export function moveBetween(
  { tissue: { owners, types } }: SweepMemory,
  source: number,
  target: number,
  luck = 0,
): Move {
  return {
    source,
    target,
    gainer: { slot: owners[source], type: types[source], step: 1 },
    loser: { slot: owners[target], type: types[target], step: -1 },
    luck: () => luck,
  };
}
