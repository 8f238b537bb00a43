import type { Failure } from './notebook.js';

/** What `ficklab exec` sends to the process that runs the cells. */
export interface CellRequest {
  readonly code: string;
  readonly executionCount: number;
}

/** What comes back: messages of Jupyter's iopub channel, and then the end of the cell. */
export type CellEvent =
  { readonly type: string; readonly content: object } | { readonly ended: true; readonly failure?: Failure };
