import { joinBytes } from '../host/files/whole-file.js';
import type { Described } from './stand-in.js';

const VERSION = 1;

/** The Python of a `.cc3d` project. The paths are absolute. */
export interface PythonProject {
  readonly file: string;
  readonly script: string;
}

/** All that it takes to bring a simulation's Python back in a new process. */
export interface Program {
  project?: PythonProject;
  /** The `%%python` cells, in the order in which they were run. */
  readonly cells: { readonly source: string; readonly label: string }[];
  /** Missing until the project's script has been run. */
  steppables?: Described[];
  /** Of the project's Python files when they were loaded. */
  checksum?: string;
  /** What the scripts kept. Only Python reads it, and reading it can run code. */
  pickled?: Uint8Array;
}

/** A line of JSON, and then the pickle. */
export function programBytes({ pickled, ...rest }: Program): Uint8Array {
  return joinBytes([new TextEncoder().encode(`${JSON.stringify({ version: VERSION, ...rest })}\n`), pickled ?? []]);
}

export function programFrom(bytes: Uint8Array): Program {
  const end = bytes.indexOf('\n'.charCodeAt(0));
  const { version, ...rest } = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end))) as Program & {
    version: number;
  };
  if (version !== VERSION)
    throw new Error(`this snapshot's Python is of version ${version}; update ficklab to read it`);
  return { ...rest, pickled: end + 1 < bytes.length ? bytes.subarray(end + 1) : undefined };
}
