import type { DataReader, FileReader } from '../cc3dml/data/data-files.js';
import { isImageName } from '../cc3dml/data/images/decode.js';
import { basename, dirname, join, resolve } from '../host/files/paths.js';
import { ModelDocument } from '../loading/document.js';
import { isProject, NO_RESTART, readProject, type Project } from '../cc3dml/project.js';
import type { Value } from '../cc3dml/value.js';
import type { XmlElement } from '../cc3dml/xml/element.js';
import { parseXml } from '../cc3dml/xml/parse.js';
import { ModelError, type Place } from '../model/diagnostics.js';
import { Findings } from '../model/findings.js';
import { LIMITS } from '../model/limits.js';
import { findFile, missingFileFault, namesIn } from '../host/files/find-file.js';
import { readBytes, readText, UnreadableFileError } from '../host/files/text.js';
import type { BuiltModel } from '../python/built-model.js';
import { checkedOptions, type XmlOptions } from './xml-options.js';
import { leftOut } from './python-script.js';

export interface TextOptions extends XmlOptions {
  /** What messages call the text. */
  readonly file?: string;
  /** Where the files that the text names are found. Default: the working folder. */
  readonly folder?: string;
}

/** A model that is parsed but not yet read, with its placeholders still in it. */
export interface ModelSource {
  readonly top: XmlElement;
  readonly readFile: DataReader;
}

/** Takes a project's parameter-scan file, or what keeps it from being read. */
export type ScanListener = (file: ReturnType<FileReader>, path: Value) => void;

/** The files of a model, of which only the first has been read. */
export interface ModelFiles extends Project {
  /** Whether there is XML to read. */
  readonly hasModel: boolean;
  /** Where the paths that are written in it start. */
  readonly folders: readonly string[];
  /** With what Python has given in place of the XML, if anything. */
  source(built?: BuiltModel): ModelSource;
}

/** Reads CC3DML text, which may be a bare `<Steppable>`, or throws a {@link ModelError} with all that is wrong. */
export async function modelFromXml(text: string, options: TextOptions = {}): Promise<ModelDocument> {
  const findings = new Findings();
  return readSource(sourceOfText(text, options, findings), options, findings);
}

export function filesOf(path: string, findings: Findings, onScan?: ScanListener): ModelFiles {
  const top = parseXml({ file: path, text: readText(path, LIMITS.modelFileBytes) }, findings);
  const folder = dirname(path);
  return filesFrom(top, isProject(top) ? [folder] : foldersAround(folder), findings, onScan);
}

export function sourceOfText(text: string, options: TextOptions, findings: Findings): ModelSource {
  const { file = 'CC3DML', folder = '.' } = options;
  const files = filesFrom(parseXml({ file, text }, findings), [resolve(folder)], findings);
  if (files.script) findings.add(leftOut(files.script, 'to run it, load the project from its file'));
  return files.source();
}

export function readSource(
  { top, readFile }: ModelSource,
  options: XmlOptions,
  findings: Findings,
): Promise<ModelDocument> {
  return ModelDocument.fromTree(top, { ...checkedOptions(options), readFile }, findings);
}

function filesFrom(top: XmlElement, folders: string[], findings: Findings, onScan?: ScanListener): ModelFiles {
  if (!isProject(top)) return { hasModel: true, folders, source: () => ({ top, readFile: dataReaderFor(folders) }) };
  const fileAt = (path: Value): ReturnType<FileReader> => readerFor(folders)(path.text, LIMITS.modelFileBytes);
  const { model, script } = readProject(top, findings, onScan && ((scan) => onScan(fileAt(scan), scan)));
  // This folder, and no tag, is what makes CompuCell3D go on from a saved step.
  const isRestart = namesIn(join(folders[0], 'restart')).includes('restart.xml');
  if (isRestart && !findings.all.some(({ message }) => message.includes(NO_RESTART)))
    findings.warn(top.children[0].place, `the project's folder "restart" has no effect: ${NO_RESTART}`);
  const parsed = (): XmlElement => {
    const text = model && fileAt(model);
    if (text && !('fault' in text)) return parseXml(text, findings);
    if (text) model.error(`names "${model.text}": ${text.fault}`);
    else
      script!.fail(
        'the project names no <XMLScript>, and its Python has not built a model; name the file, or run the Python',
      );
    throw new ModelError(findings.all);
  };
  // Old scripts name their XML by a path from the folder in which CompuCell3D was installed.
  const named = (path: string, place: Place): XmlElement => {
    const read = readerFor([...folders, join(folders[0], 'Simulation')]);
    const texts = [path, path.replace(/.*[/\\]/, '')].map((name) => read(name, LIMITS.modelFileBytes));
    const text = texts.find((one) => !('fault' in one)) ?? texts[0];
    if (!('fault' in text)) return parseXml(text, findings);
    const message = `the script names the model "${path}": ${text.fault}`;
    if (!model) throw new ModelError([...findings.all, { severity: 'error', message, ...place }]);
    findings.warn(place, `${message}. The project's <XMLScript> is read in its place`);
    return parsed();
  };
  const source = (built?: BuiltModel): ModelSource => {
    const tree = !built ? parsed() : 'top' in built ? built.top : named(built.path, built.place);
    return { top: tree, readFile: dataReaderFor([...folders, dirname(tree.place.file)]) };
  };
  return { script, hasModel: model !== undefined, folders, source };
}

/** A model that is opened without its project still writes its paths from the project's folder. */
function foldersAround(modelFolder: string): string[] {
  const parent = join(modelFolder, '..');
  const inProject =
    /^simulation$/i.test(basename(resolve(modelFolder))) || namesIn(parent).some((name) => /\.cc3d$/i.test(name));
  return inProject ? [parent, modelFolder] : [modelFolder];
}

function readerFor(folders: string[]): FileReader {
  return (name, maxBytes) => found(name, folders, (file) => ({ file, text: readText(file, maxBytes) }));
}

function dataReaderFor(folders: string[]): DataReader {
  return (name, maxBytes) =>
    isImageName(name)
      ? found(name, folders, (file) => ({ file, bytes: readBytes(file, maxBytes) }))
      : readerFor(folders)(name, maxBytes);
}

function found<Contents>(
  name: string,
  folders: string[],
  read: (file: string) => Contents,
): Contents | { fault: string } {
  const file = findFile(name, folders);
  if (file === undefined) return { fault: missingFileFault(name, folders) };
  try {
    return read(file);
  } catch (error) {
    if (error instanceof UnreadableFileError) return { fault: error.fault };
    throw error;
  }
}
