import type { FileReader } from '../cc3dml/data/data-files.js';
import type { ParameterValues } from '../cc3dml/parameters.js';
import type { XmlElement } from '../cc3dml/xml/element.js';
import type { Geometry } from '../lattice/geometry.js';
import type { TimeScheme } from '../model/solvers.js';
import type { BackendName } from '../solvers/solver.js';
import type { Value } from '../project/scan/values.js';

/** All that a point needs beside its own values. It survives JSON, so it can travel to another machine. */
export interface Job {
  /** The parsed model, with its placeholders. Missing if the project's Python builds it. */
  readonly model?: XmlElement;
  /** The model's data files, under the names that it gives them. */
  readonly data: readonly [name: string, file: ReturnType<FileReader> | PackedImage][];
  readonly script?: PackedScript;
  /** If its Python is to run. Each point then loads a copy of it. */
  readonly project?: PackedProject;
  readonly steps?: number;
  readonly backend?: BackendName;
  readonly timeScheme?: TimeScheme;
  /** In seconds. */
  readonly timeLimit?: number;
  readonly keepsFields: boolean;
}

export interface PackedImage {
  readonly file: string;
  readonly base64: string;
}

/** A script with the files around it. Paths have forward slashes, and start from a folder that holds them all. */
export interface PackedScript {
  readonly entry: string;
  readonly workingFolder: string;
  readonly files: readonly [path: string, base64: string][];
}

/** A project's folder, and the name of the `.cc3d` file in it. */
export interface PackedProject extends Pick<PackedScript, 'files'> {
  readonly file: string;
}

/** One run of a sweep. */
export interface Point {
  /** Made from the parameters and the seed alone, so that it stays when a sweep grows. */
  readonly id: string;
  readonly parameters: ParameterValues;
  readonly seed: number;
  /** Its place in the sweep, from 0, which Python sees as `param_scan_iteration`. It is not stored. */
  readonly index?: number;
}

export const STATUSES = ['ok', 'invalid', 'diverged', 'failed', 'crashed', 'timeout', 'missing'] as const;
export type Status = (typeof STATUSES)[number];

/** How a point ended. */
export interface Outcome {
  readonly status: Status;
  readonly reason?: string;
  readonly totals?: readonly [field: string, total: number][];
  readonly measures?: readonly [name: string, value: Value][];
  readonly warnings?: readonly string[];
  /** The end of what its script printed. */
  readonly log?: string;
  readonly geometry?: Geometry;
  /** Where each field lies in the archive. */
  readonly fields?: readonly [field: string, file: string][];
}

/** An outcome with the point's files, as the pieces of a zip archive, each small enough for any message. */
export interface PointResult extends Outcome {
  readonly archive?: readonly Uint8Array[];
}
