import { basename, dirname, join, resolve } from 'node:path';
import type { FileReader } from '../../cc3dml/data/data-files.js';
import { ModelDocument } from '../../cc3dml/document.js';
import { isProject, readProject } from '../../cc3dml/project.js';
import type { XmlElement } from '../../cc3dml/xml/element.js';
import { parseXml } from '../../cc3dml/xml/parse.js';
import { ModelError } from '../../model/diagnostics.js';
import { Findings } from '../../model/findings.js';
import { LIMITS } from '../../model/limits.js';
import { findFile, missingFileFault, namesIn } from './find-file.js';
import { readText, UnreadableFileError } from './text.js';
import { checkedOptions, type XmlOptions } from './xml-options.js';

export interface TextOptions extends XmlOptions {
  /** What messages call the text. */
  readonly file?: string;
  /** Where the files that the text names are found. Default: the working folder. */
  readonly folder?: string;
}

/** Reads a CC3DML file or a `.cc3d` project, or throws a {@link ModelError} with all that is wrong. */
export async function loadModel(path: string, options: XmlOptions = {}): Promise<ModelDocument> {
  const findings = new Findings();
  const top = parseXml({ file: path, text: readText(path, LIMITS.modelFileBytes) }, findings);
  const folder = dirname(path);
  return readTree(top, isProject(top) ? [folder] : foldersAround(folder), options, findings);
}

/** Reads CC3DML text, which may be a bare `<Steppable>`, or throws a {@link ModelError} with all that is wrong. */
export async function modelFromXml(text: string, options: TextOptions = {}): Promise<ModelDocument> {
  if (typeof text !== 'string')
    throw new TypeError('the CC3DML must be a string; for a plain object use Simulation.create');
  const { file = 'CC3DML', folder = '.' } = options;
  const findings = new Findings();
  return readTree(parseXml({ file, text }, findings), [resolve(folder)], options, findings);
}

function readTree(top: XmlElement, folders: string[], options: XmlOptions, findings: Findings): Promise<ModelDocument> {
  const model = isProject(top) ? modelOfProject(top, folders, findings) : top;
  const searched = model === top ? folders : [...folders, dirname(model.place.file)];
  return ModelDocument.fromTree(model, { ...checkedOptions(options), readFile: readerFor(searched) }, findings);
}

function modelOfProject(project: XmlElement, folders: string[], findings: Findings): XmlElement {
  const path = readProject(project, findings);
  const source = readerFor(folders)(path.text, LIMITS.modelFileBytes);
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
