import type { FileReader } from '../cc3dml/data/data-files.js';
import { basename, dirname, join, resolve } from '../host/files/paths.js';
import { ModelDocument } from '../loading/document.js';
import { isProject, readProject } from '../cc3dml/project.js';
import type { Value } from '../cc3dml/value.js';
import type { XmlElement } from '../cc3dml/xml/element.js';
import { parseXml } from '../cc3dml/xml/parse.js';
import { ModelError } from '../model/diagnostics.js';
import { Findings } from '../model/findings.js';
import { LIMITS } from '../model/limits.js';
import { findFile, missingFileFault, namesIn } from '../host/files/find-file.js';
import { readText, UnreadableFileError } from '../host/files/text.js';
import { checkedOptions, type XmlOptions } from './xml-options.js';

export interface TextOptions extends XmlOptions {
  /** What messages call the text. */
  readonly file?: string;
  /** Where the files that the text names are found. Default: the working folder. */
  readonly folder?: string;
}

/** A model that is parsed but not yet read, with its placeholders still in it. */
export interface ModelSource {
  readonly top: XmlElement;
  readonly readFile: FileReader;
}

/** Takes a project's parameter-scan file, or what keeps it from being read. */
export type ScanListener = (file: ReturnType<FileReader>, path: Value) => void;

/** Reads a CC3DML file or a `.cc3d` project, or throws a {@link ModelError} with all that is wrong. */
export async function loadModel(path: string, options: XmlOptions = {}): Promise<ModelDocument> {
  const findings = new Findings();
  return read(sourceOfFile(path, findings), options, findings);
}

/** Reads CC3DML text, which may be a bare `<Steppable>`, or throws a {@link ModelError} with all that is wrong. */
export async function modelFromXml(text: string, options: TextOptions = {}): Promise<ModelDocument> {
  const findings = new Findings();
  return read(sourceOfText(text, options, findings), options, findings);
}

export function sourceOfFile(path: string, findings: Findings, onScan?: ScanListener): ModelSource {
  const top = parseXml({ file: path, text: readText(path, LIMITS.modelFileBytes) }, findings);
  const folder = dirname(path);
  return sourceOf(top, isProject(top) ? [folder] : foldersAround(folder), findings, onScan);
}

export function sourceOfText(text: string, options: TextOptions, findings: Findings): ModelSource {
  const { file = 'CC3DML', folder = '.' } = options;
  return sourceOf(parseXml({ file, text }, findings), [resolve(folder)], findings);
}

function read({ top, readFile }: ModelSource, options: XmlOptions, findings: Findings): Promise<ModelDocument> {
  return ModelDocument.fromTree(top, { ...checkedOptions(options), readFile }, findings);
}

function sourceOf(top: XmlElement, folders: string[], findings: Findings, onScan?: ScanListener): ModelSource {
  const model = isProject(top) ? modelOfProject(top, folders, findings, onScan) : top;
  return { top: model, readFile: readerFor(model === top ? folders : [...folders, dirname(model.place.file)]) };
}

function modelOfProject(project: XmlElement, folders: string[], findings: Findings, onScan?: ScanListener): XmlElement {
  const fileAt = (path: Value): ReturnType<FileReader> => readerFor(folders)(path.text, LIMITS.modelFileBytes);
  const path = readProject(project, findings, onScan && ((scan) => onScan(fileAt(scan), scan)));
  const source = fileAt(path);
  if (!('fault' in source)) return parseXml(source, findings);
  path.error(`names "${path.text}": ${source.fault}`);
  throw new ModelError(findings.all);
}

/** A model that is opened without its project still writes its paths from the project's folder. */
function foldersAround(modelFolder: string): string[] {
  const parent = join(modelFolder, '..');
  const inProject =
    /^simulation$/i.test(basename(resolve(modelFolder))) || namesIn(parent).some((name) => /\.cc3d$/i.test(name));
  return inProject ? [parent, modelFolder] : [modelFolder];
}

function readerFor(folders: string[]): FileReader {
  return (name, maxBytes) => {
    const file = findFile(name, folders);
    if (file === undefined) return { fault: missingFileFault(name, folders) };
    try {
      return { file, text: readText(file, maxBytes) };
    } catch (error) {
      if (error instanceof UnreadableFileError) return { fault: error.fault };
      throw error;
    }
  };
}
