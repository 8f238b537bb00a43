import type { Findings } from '../../model/findings.js';
import type { BoxesSpec } from '../../model/initializers.js';
import { LIMITS } from '../../model/limits.js';
import type { SiteValues } from '../../model/solvers.js';
import { excerpt } from '../../model/words.js';
import type { SourceText } from '../source-text.js';
import { Sourced } from '../sourced.js';
import type { Value } from '../value.js';
import { readConcentrations } from './concentrations.js';
import { readPiff } from './piff.js';
import type { Target } from './site-columns.js';
import type { Table } from './table.js';

/** Finds and decodes the file that a model names, or says why it cannot and how to fix that. */
export type FileReader = (name: string, maxBytes: number) => SourceText | { readonly fault: string };

/** The data files read so far, each under the name that the model gives it. */
export interface Tables {
  readonly concentrations: [string, Table<SiteValues>][];
  readonly boxes: [string, Table<BoxesSpec>][];
}

/** The data files of one model. Each is read once, however often the model is. */
export class DataFiles {
  constructor(
    private readonly tables: Tables,
    private readonly readFile: FileReader | undefined,
    private readonly findings: Findings,
  ) {}

  concentrations(name: Value, target: Target): Sourced<SiteValues> | undefined {
    const read = (source: SourceText): Table<SiteValues> | undefined =>
      readConcentrations(source, target, this.findings);
    return this.table(name, this.tables.concentrations, read, LIMITS.concentrationFileBytes);
  }

  boxes(name: Value): Sourced<BoxesSpec> | undefined {
    return this.table(name, this.tables.boxes, readPiff, LIMITS.piffBytes);
  }

  private table<Contents>(
    name: Value,
    known: [string, Table<Contents>][],
    parse: (source: SourceText, findings: Findings) => Table<Contents> | undefined,
    maxBytes: number,
  ): Sourced<Contents> | undefined {
    const path = name.name().value;
    let table = known.find(([knownPath]) => knownPath === path)?.[1];
    if (!table) {
      const source = this.readFile?.(path, maxBytes) ?? { fault: 'no files can be read here; load the model again' };
      if ('fault' in source) return void name.error(`names "${excerpt(path)}": ${source.fault}`);
      table = parse(source, this.findings);
      if (!table) return undefined;
      if (!this.findings.hasErrors) known.push([path, table]);
    }
    return new Sourced(table.contents, { ...name.origin, rows: table });
  }
}
