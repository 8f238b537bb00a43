import type { Arena } from '../../lattice/arena.js';
import { get, i32, int, type Code } from '../../numerics/wasm/instructions.js';
import { firstEntry, setEntry } from './table-access.js';

const CAPACITY = 1024;
const ENTRY = ['source', 'target', 'gainer', 'loser'];

/** The copies that the kernel has made on the lattice, of which the cells and the listeners have yet to hear. */
export class CopyLog {
  private readonly entries: Int32Array;
  /** One number: how much of `entries` is in use. */
  private readonly used: Int32Array;

  constructor(arena: Arena) {
    this.entries = arena.allocate(Int32Array, CAPACITY * ENTRY.length);
    this.used = arena.allocate(Int32Array, 1);
  }

  /** Empties the log, oldest first. The gainer and the loser are slots. */
  drain(reader: { settle(source: number, target: number, gainer: number, loser: number): void }): void {
    const { entries } = this;
    const end = this.clear() * ENTRY.length;
    for (let i = 0; i < end; i += ENTRY.length)
      reader.settle(entries[i], entries[i + 1], entries[i + 2], entries[i + 3]);
  }

  /** Empties the log unread, and returns how many copies it held. */
  clear(): number {
    const copies = this.used[0] / ENTRY.length;
    this.used[0] = 0;
    return copies;
  }

  /** Code that enters the present copy. */
  append(): Code[] {
    const used = firstEntry(this.used);
    return [
      ...ENTRY.map((name, i) => setEntry(this.entries, used, get(name), i)),
      setEntry(this.used, int(0), i32.add(used, int(ENTRY.length))),
    ];
  }

  /** Code that tells whether so many more copies might not fit. */
  lacksRoomFor(copies: number): Code {
    return i32.lt_u(int((CAPACITY - copies) * ENTRY.length), firstEntry(this.used));
  }
}
