import type { DataFiles } from '../../cc3dml/data/data-files.js';
import { Ledger } from '../../cc3dml/ledger.js';
import { unlessEmpty } from '../../cc3dml/patterns.js';
import { Origins, type Draft } from '../../cc3dml/sourced.js';
import { Tag } from '../../cc3dml/tag.js';
import type { XmlElement } from '../../cc3dml/xml/element.js';
import type { LatticeType, Point } from '../../lattice/geometry.js';
import { CellTypes, type CellTypeSpec } from '../../model/cell-types.js';
import { ModelError } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import type { Model } from '../../model/model.js';
import { excerpt } from '../../model/words.js';
import type { Assembly } from './assembly.js';
import { identifyModules } from './catalogue.js';
import { PLUGINS } from './plugins.js';
import { readRun, readSweep } from './potts.js';
import { STEPPABLES } from './steppables.js';

/** What a bare `<Steppable>` leaves unsaid. */
export interface Surroundings {
  readonly dim?: Point;
  readonly cellTypes?: readonly (string | CellTypeSpec)[];
}

const SECTIONS = ['Potts', 'Metadata', 'Plugin', 'Steppable'];
const SECTION = new RegExp(`^(${SECTIONS.join('|')})$`, 'i');

/** Reads a parsed document: a whole model, or bare sections of one. */
export function readModel(
  top: XmlElement,
  surroundings: Surroundings,
  files: DataFiles,
  findings: Findings,
): Draft<Model> {
  const ledger = new Ledger(findings);
  const root = findRoot(new Tag(top, ledger));
  root.flag('SkipSchemaValidation');
  const potts = root.section('Potts');
  const dim = readDim(root, potts, surroundings);
  const run = readRun(potts, root.section('Metadata'));
  const assembly: Assembly = {
    dim: new Origins().settle<Point>(dim),
    isHexagonal: new Origins().settle<LatticeType | undefined>(run.latticeType) === 'hexagonal',
    files,
    plugins: identifyModules(root.all('Plugin'), 'Name', PLUGINS),
    steppables: identifyModules(root.all('Steppable'), 'Type', STEPPABLES),
    potts: readSweep(potts),
    declaredTypes: [],
    get cellTypes() {
      return new CellTypes(new Origins().settle<(string | CellTypeSpec)[]>(assembly.declaredTypes));
    },
    energies: [],
    initializers: [],
    solvers: [],
    sweepSecretion: [],
    extraFields: [],
  };
  readModules(root, assembly, surroundings);
  ledger.reportLeftovers(top);
  return root.with({
    dim,
    ...run,
    cellTypes: unlessEmpty(assembly.declaredTypes),
    potts: potts.with(assembly.potts),
    energies: unlessEmpty(assembly.energies),
    initializers: unlessEmpty(assembly.initializers),
    solvers: unlessEmpty(assembly.solvers),
    sweepSecretion: unlessEmpty(assembly.sweepSecretion),
    extraFields: unlessEmpty(assembly.extraFields),
  });
}

/** CompuCell3D does not look at the name of the root, so any element around the sections will do. */
function findRoot(top: Tag): Tag {
  const holdsSections = ({ children }: XmlElement): boolean => children.some(({ name }) => SECTION.test(name));
  const [first] = top.element.children;
  const wrapper = top.element.children.find((element) => !SECTION.test(element.name) && holdsSections(element));
  if (!wrapper && holdsSections(top.element)) return top;
  if (!wrapper) {
    top.findings.error(
      first.place,
      `<${excerpt(first.name)}> holds no model; give <Potts>, <Plugin> and <Steppable> elements inside <CompuCell3D>`,
    );
    throw new ModelError(top.findings.all);
  }
  const [root, ...others] = top.all(wrapper.name);
  for (const stray of [...others, ...top.all(...SECTIONS)]) {
    stray.refuse(
      `this <${stray.name}> stands outside the model; move it into the <${root.name}> on line ${root.element.place.line}`,
    );
  }
  for (const { name } of wrapper.attributes) if (/^(Version|Revision)$/i.test(name)) root.attribute(name);
  return root;
}

function readDim(root: Tag, potts: Tag, { dim }: Surroundings): Draft<Point> {
  const dimensions = potts.child('Dimensions');
  if (dim) dimensions?.ignore('is replaced by the option dim; remove one of the two');
  if (dim) return dim;
  const along = (axis: string): Draft<number> => dimensions?.attribute(axis)?.number() ?? 1;
  if (dimensions) return dimensions.with({ x: along('x'), y: along('y'), z: along('z') });
  const fix = 'add <Dimensions x="…" y="…" z="1"/> to <Potts>' + (root.name ? '' : ', or give the option dim');
  root.findings.error(potts.element.place, `the lattice has no size; ${fix}`);
  return potts.with({ x: NaN, y: NaN, z: NaN });
}

/** Cell types come first and plugins last, since some steppables need the types and some plugins the solvers. */
function readModules(root: Tag, assembly: Assembly, { cellTypes }: Surroundings): void {
  const typesPlugin = assembly.plugins.get('CellType');
  if (cellTypes) {
    typesPlugin?.passOver('the CellType plugin is replaced by the option cellTypes; remove one of the two');
    assembly.declaredTypes.push(...cellTypes);
  } else if (typesPlugin) {
    PLUGINS.readers.CellType(typesPlugin, assembly);
  }
  for (const [type, steppable] of assembly.steppables) STEPPABLES.readers[type](steppable, assembly);
  const accepted = new Set([...assembly.steppables.values()].map(({ element }) => element));
  for (const steppable of root.all('Steppable'))
    if (!accepted.has(steppable.element)) keepFieldNames(steppable, assembly);
  for (const [name, plugin] of assembly.plugins) {
    if (plugin !== typesPlugin) PLUGINS.readers[name](plugin, assembly);
  }
}

/** The fields of a refused solver still exist for the rest of the model, which would otherwise get false errors. */
function keepFieldNames(steppable: Tag, { extraFields }: Assembly): void {
  for (const field of steppable.all('DiffusionField')) {
    const name = field.attribute('Name') ?? field.section('DiffusionData').child('FieldName')?.value;
    if (name) extraFields.push(field.with({ name: name.text, kind: 'scalar' }));
  }
}
