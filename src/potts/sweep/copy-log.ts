import { NOTES } from '../compiled/desk.js';
import type { Tissue } from '../tissue.js';

/** The source and the target of each copy that the kernel has made, and of which the listeners have yet to hear. */
export class CopyLog {
  /** It has room for every attempt, but only the pages in use take memory. */
  private entries = new Int32Array(0) as Int32Array;

  constructor(private readonly tissue: Tissue) {}

  reserve(attempts: number): void {
    const { arena } = this.tissue;
    if (2 * attempts <= this.entries.length) return;
    if (this.entries.length > 0) arena.release(this.entries);
    this.entries = arena.allocate(Int32Array, 2 * attempts);
  }

  /** Has the kernel that works at a desk log its copies, after room for so many others. */
  open(desk: Int32Array, before = 0): void {
    desk[NOTES.log] = this.entries.byteOffset + 2 * before * Int32Array.BYTES_PER_ELEMENT;
  }

  /** Tells the listeners, and stops logging. */
  close(desk: Int32Array, before = 0): void {
    const end = ((desk[NOTES.log] >>> 0) - this.entries.byteOffset) / Int32Array.BYTES_PER_ELEMENT;
    if (desk[NOTES.log] === 0) return;
    desk[NOTES.log] = 0;
    this.tissue.noteCopies(this.entries.subarray(2 * before, end));
  }
}
