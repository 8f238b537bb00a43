import { get, int, type Code } from '../../numerics/wasm/instructions.js';
import { entry, setEntry, type Table } from './table-access.js';

/** The number of draws that are made ahead: one for each bit of `pending`. */
export const BATCH = 64;

/** The place of each number that a desk starts with. */
export const NOTES = {
  /** The sites from which copies may come. If `to` is the lesser, they run on round the lattice's end. */
  from: 0,
  to: 1,
  /** Where the next copy's source and target are to be logged, or 0 if nobody listens. */
  log: 2,
  /** The first place beyond the list's end on which a draw of this batch fell, or else the number of places. */
  vacant: 3,
  /** How many of its draws do not count as attempts. */
  missed: 4,
  // The rest are for the thread that sweeps a band, not for its kernel.
  /** Where in the frontier's room its list starts. */
  list: 5,
  siteCount: 6,
  attempts: 7,
  seedA: 8,
  seedB: 9,
  /** 0 in its first turn. After that, how far in from its ends its neighbours may have added to the frontier. */
  fringe: 10,
};

const BUCKETS = 8192;

/** In 32-bit numbers, with a cache line to spare between desks. */
export const DESK_LENGTH = 32 + 3 * BATCH + BUCKETS / 4;

const onDesk = (first: number, bytes = 4): Table => ({
  base: get('desk'),
  byteOffset: 4 * first,
  BYTES_PER_ELEMENT: bytes,
});

/** What one run of the kernel has to itself. The address is a parameter, so that several can run at once. */
export const DESK = {
  notes: onDesk(0),
  generator: onDesk(12, 8),
  /** Each draw's listed site, and its neighbour. */
  firsts: onDesk(16),
  seconds: onDesk(16 + BATCH),
  /** The bits that give each draw its direction. What is left of them decides its copy. */
  fractions: onDesk(16 + 2 * BATCH),
  /** By the low bits of a site, the last draw that has it. */
  lastDraws: { ...onDesk(16 + 3 * BATCH, 1), length: BUCKETS },
};

export const note = (name: keyof typeof NOTES): Code => entry(DESK.notes, int(0), NOTES[name]);
export const setNote = (name: keyof typeof NOTES, value: Code): Code =>
  setEntry(DESK.notes, int(0), value, NOTES[name]);

/** So has it a list of frontier sites, which follow their number. */
export const LIST: Readonly<Record<'length' | 'sites', Table>> = {
  length: { base: get('list'), byteOffset: 0, BYTES_PER_ELEMENT: 4 },
  sites: { base: get('list'), byteOffset: 4, BYTES_PER_ELEMENT: 4 },
};
