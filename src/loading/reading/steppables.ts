import type { Tag } from '../../cc3dml/tag.js';
import { ENERGY_KINDS } from '../../potts/energies/list.js';
import { INITIALIZERS, type InitializerSpec } from '../../potts/initializers/list.js';
import { readModule } from '../../settings/module.js';
import type { SolverKind } from '../../solvers/kind.js';
import { SOLVERS } from '../../solvers/list.js';
import { readSolver } from '../solvers/solver.js';
import type { Assembly, ModuleReader } from './assembly.js';
import type { Catalogue } from './catalogue.js';

function readFieldManager(steppable: Tag, { extraFields }: Assembly): void {
  for (const field of steppable.all('Field')) {
    const kinds = { scalar: 'scalar', concentration: 'scalar', vector: 'vector' } as const;
    const kind = field.attribute('Type')?.choice('type of field', kinds) ?? 'scalar';
    // Every field is open to scripts, whichever side would own its memory in CompuCell3D.
    field.attribute('Kind');
    const precision = field.attribute('Precision');
    if (precision && !/^float(32)?$/.test(precision.text))
      precision.warn('has no effect: every field is float32; remove it');
    field.attribute('Padding')?.warn('has no effect: indices always start at the first site of the lattice; remove it');
    extraFields.push(field.with({ name: field.requiredAttribute('Name').name(), kind }));
  }
}

/** A steppable that acts only at the start, so that its frequency says nothing. */
function once(read: ModuleReader): ModuleReader {
  return (steppable, assembly) => {
    steppable.attribute('Frequency');
    read(steppable, assembly);
  };
}

function solverReader(kind: SolverKind): [string, ModuleReader] {
  return [kind.name, (steppable, assembly) => assembly.solvers.push(readSolver(kind, steppable, assembly))];
}

function initializerReader(kind: (typeof INITIALIZERS)[number]): [string, ModuleReader] {
  const read: ModuleReader = (steppable, assembly) =>
    assembly.initializers.push(readModule<InitializerSpec>('initializer', kind, steppable, assembly));
  return [`${kind.name}Initializer`, once(read)];
}

function writesNothing(name: string): [string, ModuleReader] {
  return [
    name,
    (steppable) => steppable.passOver(`${name} writes no files here; have the run write its cells instead`),
  ];
}

const PLACE_CELLS = 'PIFInitializer, or a script that places the cells,';

export const STEPPABLES: Catalogue = {
  kind: 'solver or steppable',
  readers: {
    ...Object.fromEntries(SOLVERS.map(solverReader)),
    ...Object.fromEntries(INITIALIZERS.map(initializerReader)),
    ...Object.fromEntries(ENERGY_KINDS.flatMap((kind) => Object.entries(kind.companionSteppables ?? {}))),
    FieldManager: once(readFieldManager),
    BoxWatcher: (steppable) =>
      steppable.passOver('BoxWatcher has no effect: the whole lattice is always updated; remove it'),
    ...Object.fromEntries(['PIFDumper', 'FoamDataOutput', 'CleaverMeshDumper'].map(writesNothing)),
  },
  substitutes: {
    DiffusionSolverFE_Implicit: 'DiffusionSolverFE with a <TimeScheme>',
    FlexibleReactionDiffusionSolverFE: 'ReactionDiffusionSolverFE',
    ReactionDiffusionSolverFE_SavHog: 'ReactionDiffusionSolverFE',
    DictyInitializer: PLACE_CELLS,
    ObjInitializer: PLACE_CELLS,
    DictyChemotaxisSteppable: 'a script',
    GrowthSteppable: 'a script',
  },
};
