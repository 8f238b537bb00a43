import type { Point } from '../lattice/geometry.js';
import type { CellTypeSpec } from '../model/cell-types.js';
import type { Findings } from '../model/findings.js';
import type { Model } from '../model/model.js';
import type { Assembly } from './assembly.js';
import type { DataFiles } from './data/data-files.js';
import { Ledger } from './ledger.js';
import { identifyModules } from './modules.js';
import { readPoint, unlessEmpty } from './patterns.js';
import { PLUGINS } from './plugins/index.js';
import { readRun, readSweep } from './potts.js';
import { Origins, type Draft } from './sourced.js';
import { STEPPABLES } from './steppables/index.js';
import { Tag } from './tag.js';
import type { XmlElement } from './xml/element.js';

/** What a bare `<Steppable>` leaves unsaid. */
export interface Surroundings {
  readonly dim?: Point;
  readonly cellTypes?: readonly (string | CellTypeSpec)[];
}

const SECTION = /^(Potts|Metadata|Plugin|Steppable)$/i;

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
    files,
    plugins: identifyModules(root.all('Plugin'), 'Name', PLUGINS),
    potts: readSweep(potts),
    cellTypes: [],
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
    cellTypes: unlessEmpty(assembly.cellTypes),
    potts: potts.with(assembly.potts),
    energies: unlessEmpty(assembly.energies),
    initializers: unlessEmpty(assembly.initializers),
    solvers: unlessEmpty(assembly.solvers),
    sweepSecretion: unlessEmpty(assembly.sweepSecretion),
    extraFields: unlessEmpty(assembly.extraFields),
  });
}

function findRoot(top: Tag): Tag {
  const [first] = top.element.children;
  // CompuCell3D does not look at the name of the root.
  const root = top.child('CompuCell3D') ?? (SECTION.test(first.name) ? undefined : top.child(first.name));
  for (const version of ['Version', 'version', 'Revision']) {
    if (root?.element.attributes.some(({ name }) => name === version)) root.attribute(version);
  }
  return root ?? top;
}

function readDim(root: Tag, potts: Tag, { dim }: Surroundings): Draft<Point> {
  const dimensions = potts.child('Dimensions');
  if (dim) dimensions?.ignore('is replaced by the option dim; remove one of the two');
  if (dim) return dim;
  if (dimensions) return readPoint(dimensions, 1);
  const fix = 'add <Dimensions x="…" y="…" z="1"/> to <Potts>' + (root.name ? '' : ', or give the option dim');
  root.findings.error(potts.element.place, `the lattice has no size; ${fix}`);
  return potts.with({ x: NaN, y: NaN, z: NaN });
}

/** Cell types come first and plugins last, since some steppables need the types and some plugins the solvers. */
function readModules(root: Tag, assembly: Assembly, { cellTypes }: Surroundings): void {
  const typesPlugin = assembly.plugins.get('CellType');
  if (cellTypes) {
    typesPlugin?.ignore('CellType is replaced by the option cellTypes; remove one of the two');
    assembly.cellTypes.push(...cellTypes);
  } else if (typesPlugin) {
    PLUGINS.readers.CellType(typesPlugin, assembly);
  }
  for (const [type, steppable] of identifyModules(root.all('Steppable'), 'Type', STEPPABLES)) {
    STEPPABLES.readers[type](steppable, assembly);
  }
  for (const [name, plugin] of assembly.plugins) {
    if (plugin !== typesPlugin) PLUGINS.readers[name](plugin, assembly);
  }
}
