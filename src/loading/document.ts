import { tableBehind } from '../model/data/tables.js';
import { isError, ModelError, type Diagnostic } from '../model/diagnostics.js';
import { Findings } from '../model/findings.js';
import type { Model } from '../model/model.js';
import { furtherErrors, validateModel } from './validate.js';
import { DataFiles, type DataReader, type Tables } from '../cc3dml/data/data-files.js';
import { locate } from './locate.js';
import { fillParameters, type ParameterValues } from '../cc3dml/parameters.js';
import { readModel, type Surroundings } from './reading/read-model.js';
import { dataFilePaths } from '../cc3dml/template.js';
import { Origins } from '../cc3dml/sourced.js';
import { attributeOf, descendants, type XmlElement } from '../cc3dml/xml/element.js';

/** All that a document is read from, as data that needs no disk. */
export interface DocumentData {
  /** The element tree, with its parameters filled in and as scripts have edited it. */
  readonly top: XmlElement;
  readonly surroundings: Surroundings;
  /** The contents of the data files. */
  readonly tables: Tables;
}

export interface ReadOptions extends Surroundings {
  readonly parameters?: ParameterValues;
  /** A script may read parameters for which the model has no placeholder. */
  readonly scripted?: boolean;
  readonly readFile?: DataReader;
}

/** A valid model together with the CC3DML that it came from. */
export class ModelDocument {
  private constructor(
    readonly model: Model,
    /** The warnings from reading and validation, in the order of their places. */
    readonly diagnostics: readonly Diagnostic[],
    private readonly data: DocumentData,
    private readonly origins: Origins,
    private readonly readFile?: DataReader,
  ) {}

  /** Reads a parsed tree, or throws a {@link ModelError} that also lists what `findings` already holds. */
  static fromTree(top: XmlElement, options: ReadOptions, findings: Findings): Promise<ModelDocument> {
    const { parameters = {}, dim, cellTypes, readFile } = options;
    fillParameters(top, parameters, findings, options.scripted);
    const tables = { concentrations: [], boxes: [] };
    return ModelDocument.read({ top, surroundings: { dim, cellTypes }, tables }, readFile, findings);
  }

  /** The file that it was read from. */
  get file(): string {
    return this.data.top.place.file;
  }

  /** The inverse of {@link toData}. */
  static fromData(data: DocumentData): Promise<ModelDocument> {
    return ModelDocument.read(copyOf(data), undefined, new Findings());
  }

  private static async read(
    data: DocumentData,
    readFile: DataReader | undefined,
    findings: Findings,
  ): Promise<ModelDocument> {
    const origins = new Origins();
    const files = new DataFiles(data.tables, readFile, findings);
    await files.decodeImages(dataFilePaths(data.top));
    const model = origins.settle<Model>(readModel(data.top, data.surroundings, files, findings));
    const found = await validateModel(model);
    if (findings.hasErrors || found.some(isError)) found.push(...furtherErrors(model));
    const validation = found
      .filter((diagnostic) => !isAboutUnreadNumber(diagnostic, model))
      .map((diagnostic) => locate(diagnostic, origins));
    const diagnostics = inOrder(withoutEchoes(findings.all, validation));
    if (diagnostics.some(isError)) throw new ModelError(diagnostics);
    return new ModelDocument(model, diagnostics, data, origins, readFile);
  }

  /** Gives a diagnostic that has a path its place in the file. */
  locate(diagnostic: Diagnostic): Diagnostic {
    return locate(diagnostic, this.origins);
  }

  /** What holds the root element. Edits within it count from the next {@link reread}. */
  get top(): XmlElement {
    return this.data.top;
  }

  /** The element with this `id` attribute. Edits to it count from the next {@link reread}. */
  elementById(id: string): XmlElement | undefined {
    return [...descendants([this.data.top])].find((element) => attributeOf(element, 'id')?.value === id);
  }

  /** Reads the edited elements again. The result shares them with this document, and no file is read twice. */
  reread(): Promise<ModelDocument> {
    return ModelDocument.read(this.data, this.readFile, new Findings());
  }

  toData(): DocumentData {
    return copyOf(this.data);
  }
}

/** A table never changes, so copies share them. */
function copyOf({ top, surroundings, tables: { concentrations, boxes } }: DocumentData): DocumentData {
  return {
    top: structuredClone(top),
    surroundings,
    tables: { concentrations: [...concentrations], boxes: [...boxes] },
  };
}

/** Only a number that could not be read, and has been reported, is NaN. */
function isAboutUnreadNumber({ path = [] }: Diagnostic, model: Model): boolean {
  const member = (part: unknown, key: string | number): unknown =>
    tableBehind(part) ? undefined : (part as Record<string, unknown> | undefined)?.[key];
  return Number.isNaN(path.reduce(member, model));
}

/** What cannot be read gets a stand-in, to which validation objects in turn. Only the first of the two is news. */
function withoutEchoes(reading: Diagnostic[], validation: Diagnostic[]): Diagnostic[] {
  const placeOf = ({ file, line, column }: Diagnostic): string => [file, line, column].join(':');
  const failed = new Set(reading.filter(isError).map(placeOf));
  return [...reading, ...validation.filter((diagnostic) => !failed.has(placeOf(diagnostic)))];
}

/** By file, in the order in which the files first come up, and then by place. */
function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  return diagnostics.toSorted(
    (a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
