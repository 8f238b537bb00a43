/**
 * A sweep talks to a remote kernel through a comm. It asks, and the kernel answers. Questions are numbered, so one can be
 * sent again when a connection has dropped: the kernel then repeats its answer, and does nothing twice.
 */
import type { Outcome, Point } from '../../job.js';

/** The comm's target, and also its id, since a kernel serves one sweep. */
export const COMM = 'ficklab.sweep';

export const OTHER_VERSION = 'it has another version of ficklab; install the same there';

/** The first question has the sweep's version. Then comes the job's JSON in pieces, and from then on points to start. */
export type Question = { version: string } | { jobPiece: string } | { points: readonly Point[] };

export interface Answer {
  /** Answers the first question. */
  readonly cores?: number;
  /** Answers one with points. */
  readonly news?: readonly News[];
  readonly failure?: string;
}

/** Of a point that has ended: the pieces of its archive in base64, and last its outcome. */
export type News = { id: Point['id'] } & ({ piece: string } | { outcome: Outcome });

export type Numbered<Message> = Message & { readonly number: number };
