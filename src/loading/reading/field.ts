import { PRECISIONS } from '../../lattice/precision.js';
import { TIME_SCHEMES, type FieldSpec, type OxygenParameters } from '../../model/solvers.js';
import { excerpt } from '../../model/words.js';
import type { DataFiles } from '../../cc3dml/data/data-files.js';
import type { Target } from '../../cc3dml/data/site-columns.js';
import type { Point } from '../../lattice/geometry.js';
import { byType, numberByType, unlessEmpty } from '../../cc3dml/patterns.js';
import { readSecretion } from './secretion.js';
import type { Draft, Parts, Sourced } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import { readBoundaries } from './boundaries.js';

const TIME_SCHEME_BY_NAME = Object.fromEntries(TIME_SCHEMES.map((scheme) => [scheme, scheme]));
const PRECISION_BY_NAME = Object.fromEntries(PRECISIONS.map((precision) => [precision, precision]));
/** CompuCell3D's manual prints this spelling, so many models have it. */
const MISSPELT_COEFFICIENT = 'CouplingCoefficent';

/** A `<DiffusionField>` of any solver. Validation knows which settings each solver uses. */
export function readField(field: Tag, files: DataFiles, dim: Point): Parts<FieldSpec> {
  const data = field.section('DiffusionData');
  const secretion = field.section('SecretionData');
  const boundaries = field.child('BoundaryConditions');
  const rules = readSecretion(secretion);
  const name = readName(field, data);
  return {
    name,
    ...readDiffusionData(data),
    initial: readInitial(data, files, { name: name.value, dim }),
    secretion: Object.values(rules).some(Boolean) ? secretion.with(rules) : undefined,
    boundaries: boundaries && readBoundaries(boundaries),
    kernel: field.number('Kernel'),
    coarseGrainFactor: field.number('CoarseGrainFactor'),
    scriptedSecretion: field.flag('ManageSecretionInPython'),
    oxygenSecretion: byType(field.section('OxygenSecretion').all('Parameters'), 'CellType', 'first', readOxygen),
  };
}

export function passOverBoxWatcher(parent: Tag): void {
  parent.child('UseBoxWatcher')?.ignore('has no effect: the whole lattice is always updated; remove it');
}

function readName(field: Tag, data: Tag): Sourced<string> {
  const attribute = field.attribute('Name');
  const element = data.child('FieldName')?.value;
  if (attribute && element && attribute.text !== element.text) {
    element.warn(`is ignored, since the Name attribute calls this field "${excerpt(attribute.text)}"; make them agree`);
  }
  return (attribute ?? element ?? field.requiredAttribute('Name')).name();
}

function readDiffusionData(data: Tag): Parts<Omit<FieldSpec, 'name'>> {
  passOverBoxWatcher(data);
  for (const tag of data.all('CallUserFuncs', 'CFunc', 'FuncName', 'FieldDependencies')) {
    tag.ignore(
      'has no effect: no C function is called; write the term as <AdditionalTerm> in ReactionDiffusionSolverFE',
    );
  }
  const typesIn = (name: string): Draft<string>[] | undefined =>
    unlessEmpty(data.all(name).map((tag) => tag.value.name()));
  const thresholds = data.child('ConcentrationThresholds');
  const scheme = data.child('TimeScheme');
  return {
    diffusion: data.number('GlobalDiffusionConstant', 'DiffusionConstant'),
    decay: data.number('GlobalDecayConstant', 'DecayConstant'),
    diffusionByType: numberByType(data.all('DiffusionCoefficient'), 'CellType', 'first'),
    decayByType: numberByType(data.all('DecayCoefficient'), 'CellType', 'first'),
    doNotDiffuseTo: typesIn('DoNotDiffuseTo'),
    doNotDecayIn: typesIn('DoNotDecayIn'),
    deltaT: data.number('DeltaT'),
    deltaX: data.number('DeltaX'),
    extraTimesPerMcs: data.number('ExtraTimesPerMCS'),
    timeScheme: scheme?.value.choice('time scheme', TIME_SCHEME_BY_NAME),
    timeSteps: scheme?.attribute('Steps')?.number(),
    longTimeLimit: data.flag('LongTimeLimit'),
    precision: data.child('Precision')?.value.choice('precision', PRECISION_BY_NAME),
    coupling: unlessEmpty(data.all('CouplingTerm').map(readCoupling)),
    thresholds: thresholds?.with({
      min: thresholds.attribute('MinConcentration')?.number(),
      max: thresholds.attribute('MaxConcentration')?.number(),
    }),
    additionalTerm: data.child('AdditionalTerm')?.value.formula(),
  };
}

function readCoupling(term: Tag): Draft<{ field: string; coefficient: number }> {
  const coefficient = term.attribute('CouplingCoefficient', MISSPELT_COEFFICIENT);
  if (coefficient?.key === MISSPELT_COEFFICIENT) {
    coefficient.warn('is read as CouplingCoefficient; correct the spelling, or CompuCell3D will take it for 0');
  }
  return term.with({
    field: term.requiredAttribute('InteractingFieldName').name(),
    coefficient: coefficient?.number() ?? 0,
  });
}

function readInitial(data: Tag, files: DataFiles, target: Target): Draft<FieldSpec['initial']> {
  const expression = data.child('InitialConcentrationExpression');
  const file = data.child('ConcentrationFileName');
  const formula = expression?.value.formula();
  if (expression && formula) file?.overruledBy(expression);
  return formula ?? (file?.value.text ? files.concentrations(file.value, target) : undefined);
}

function readOxygen(parameters: Tag): Parts<OxygenParameters> {
  const [bf, pblood, beta, n, Khem, alpha, Hb, delta] = [
    'bf',
    'pblood',
    'beta',
    'n',
    'Khem',
    'alpha',
    'Hb',
    'delta',
  ].map((name) => parameters.requiredAttribute(name).number());
  return { bf, pblood, beta, n, Khem, alpha, Hb, delta };
}
