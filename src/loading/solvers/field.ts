import type { Draft, Parts, Sourced } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import { PRECISIONS } from '../../lattice/precision.js';
import { INITIAL_VARIABLES } from '../../model/fields.js';
import { LIMITS } from '../../model/limits.js';
import { TIME_SCHEMES, type FieldSpec, type SecretionSpec, type SiteValues } from '../../model/solvers.js';
import { excerpt } from '../../model/words.js';
import {
  cellType,
  choice,
  count,
  formula,
  integer,
  name,
  nonNegative,
  positive,
  real,
} from '../../settings/scalars.js';
import { readAll, readBy, type Reading, type Setting, type Settings } from '../../settings/setting.js';
import { either, list, object, optional, text } from '../../settings/shape.js';
import { orTable } from '../../settings/tables.js';
import { attribute, child, each, eachType, group, orNone, section } from '../../settings/tags.js';
import { SOLVERS, type OwnFieldSettings } from '../../solvers/list.js';
import { BOUNDARIES } from './boundaries.js';
import { SECRETION } from './secretion.js';

const FIRST = { winner: 'first' } as const;

const SITE_VALUES = object<SiteValues>({
  x: list(integer),
  y: list(integer),
  z: list(integer),
  value: list(real),
});

const INITIAL = either(
  (value) => typeof value !== 'object',
  formula(INITIAL_VARIABLES),
  orTable(['sites', 'grid'], SITE_VALUES),
);

const inData = <Value>(setting: Setting<Value>): Setting<Value> => section('DiffusionData', setting);

const SHARED: Settings<Omit<FieldSpec, keyof OwnFieldSettings>> = {
  name: readBy(name, readName),
  diffusion: inData(child(['GlobalDiffusionConstant', 'DiffusionConstant'], nonNegative)),
  decay: inData(child(['GlobalDecayConstant', 'DecayConstant'], real)),
  diffusionByType: inData(eachType('DiffusionCoefficient', nonNegative, FIRST)),
  decayByType: inData(eachType('DecayCoefficient', real, FIRST)),
  doNotDiffuseTo: inData(orNone(each('DoNotDiffuseTo', cellType))),
  doNotDecayIn: inData(orNone(each('DoNotDecayIn', cellType))),
  deltaT: inData(child('DeltaT', positive)),
  deltaX: inData(child('DeltaX', positive)),
  extraTimesPerMcs: inData(child('ExtraTimesPerMCS', count(0, LIMITS.substeps))),
  timeScheme: inData(child('TimeScheme', choice('time scheme', TIME_SCHEMES))),
  timeSteps: inData(child('TimeScheme', attribute('Steps', count(1, LIMITS.substeps)))),
  precision: inData(child('Precision', choice('precision', PRECISIONS))),
  thresholds: inData(
    child(
      'ConcentrationThresholds',
      group({ min: attribute('MinConcentration', real), max: attribute('MaxConcentration', real) }),
    ),
  ),
  // Its variables depend on the solver, which checks it.
  additionalTerm: inData(
    child(
      'AdditionalTerm',
      readBy(text, (term) => term.value.formula()),
    ),
  ),
  initial: readBy(optional(INITIAL), readInitial),
  secretion: readBy(optional(object<SecretionSpec>(SECRETION)), (field, reading) => {
    const data = field.section('SecretionData');
    const rules = readAll<SecretionSpec>(SECRETION, data, reading);
    return Object.values(rules).some(Boolean) ? data.with(rules) : undefined;
  }),
  boundaries: BOUNDARIES,
};

/** The settings of a `<DiffusionField>` in any solver. Validation knows which of them each solver uses. */
export const FIELD = Object.assign({ ...SHARED }, ...SOLVERS.map((kind) => kind.fieldSettings)) as Settings<FieldSpec>;

export function readField(field: Tag, reading: Reading): Sourced<Parts<FieldSpec>> {
  const data = field.section('DiffusionData');
  passOverBoxWatcher(data);
  for (const tag of data.all('CallUserFuncs', 'CFunc', 'FuncName', 'FieldDependencies')) {
    tag.ignore(
      'has no effect: no C function is called; write the term as <AdditionalTerm> in ReactionDiffusionSolverFE',
    );
  }
  return field.with(readAll<FieldSpec>(FIELD, field, reading));
}

export function passOverBoxWatcher(parent: Tag): void {
  parent.child('UseBoxWatcher')?.ignore('has no effect: the whole lattice is always updated; remove it');
}

function readName(field: Tag): Sourced<string> {
  const attribute = field.attribute('Name');
  const element = field.section('DiffusionData').child('FieldName')?.value;
  if (attribute && element && attribute.text !== element.text) {
    element.warn(`is ignored, since the Name attribute calls this field "${excerpt(attribute.text)}"; make them agree`);
  }
  return (attribute ?? element ?? field.requiredAttribute('Name')).name();
}

function readInitial(field: Tag, { files, dim }: Reading): Draft<FieldSpec['initial']> {
  const data = field.section('DiffusionData');
  const expression = data.child('InitialConcentrationExpression');
  const file = data.child('ConcentrationFileName');
  const formula = expression?.value.formula();
  if (expression && formula) file?.overruledBy(expression);
  return formula ?? (file?.value.text ? files.concentrations(file, { name: readName(field).value, dim }) : undefined);
}
