import { readFormula } from '../../cc3dml/formula.js';
import { oneForEach, readRange, unlessEmpty } from '../../cc3dml/patterns.js';
import type { Draft, Parts, Sourced } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import { AXES, type Axis, type LatticeType } from '../../lattice/geometry.js';
import type { Model } from '../../model/model.js';
import { ACCEPTANCE_VARIABLES, type PottsSpec } from '../../model/potts.js';
import { excerpt } from '../../model/words.js';

const UNIT_TAGS = ['Units', 'MassUnit', 'LengthUnit', 'TimeUnit', 'MCSConversionFactor', 'VoxelConversionFactor'];
/** They steer CompuCell3D's log and its sharing of the sweep among threads. */
const HOUSEKEEPING_TAGS = ['DebugOutputFrequency', 'VirtualProcessingUnits', 'NonParallelModule'];
const UNUSED: Readonly<Record<string, string>> = {
  EnergyFunctionCalculator: 'no energy statistics are written',
  RandomNumberGenerator: 'ficklab has a generator of its own',
};

/** The parts of `<Potts>` and `<Metadata>` that describe the lattice and the run, apart from the lattice's size. */
export function readRun(potts: Tag, metadata: Tag): Parts<Omit<Model, 'dim'>> {
  for (const section of [potts, metadata]) passOverLabels(section);
  passOverUnsupported(potts);
  const seed = potts.number('RandomSeed');
  const threads = metadata.number('NumberOfProcessors');
  return {
    latticeType: readLatticeType(potts),
    periodic: unlessEmpty(AXES.flatMap((axis) => readPeriodic(potts, axis))),
    steps: potts.number('Steps'),
    // Both take 0 to mean "not given".
    seed: seed?.value === 0 ? undefined : seed,
    threads: threads?.value === 0 ? undefined : threads,
  };
}

/** The parts of `<Potts>` that describe copy attempts. */
export function readSweep(potts: Tag): Parts<PottsSpec> {
  const algorithms = { Fast: false, BoundaryWalker: true };
  const walksBoundary = potts.child('MetropolisAlgorithm')?.value.choice('Metropolis algorithm', algorithms);
  return {
    ...readTemperature(potts),
    temperatureRule: potts
      .child('FluctuationAmplitudeFunctionName')
      ?.value.choice('amplitude function', { Min: 'min', Max: 'max', ArithmeticAverage: 'mean' }),
    attemptsPerSite: potts.number('Flip2DimRatio'),
    range: readRange(potts, ['NeighborOrder', 'FlipNeighborMaxDistance']),
    withinLayers: readWithinLayers(potts),
    ...readAcceptance(potts),
    boundaryWalker: walksBoundary?.value ? { order: 1 } : undefined,
  };
}

function readWithinLayers(potts: Tag): Sourced<boolean> | undefined {
  const type = potts.child('DimensionType')?.value;
  if (type?.text.toUpperCase() === '2.5D') return type.with(true);
  if (type && !/^(default|[23]D|)$/i.test(type.text)) {
    type.warn(`is "${excerpt(type.text)}", which has no effect, as in CompuCell3D; write 2.5D, or remove it`);
  }
  return undefined;
}

function readAcceptance(potts: Tag): Parts<PottsSpec> {
  const custom = potts.child('CustomAcceptanceFunction');
  if (custom) {
    for (const tag of potts.all('Offset', 'KBoltzman', 'AcceptanceFunctionName')) tag.overruledBy(custom);
    const { value } = custom.requiredChild('Expression');
    if (custom.child('Expression') && !value.text) value.error('is empty; give a formula in T and DeltaE');
    return { acceptanceFormula: readFormula(custom, ACCEPTANCE_VARIABLES) };
  }
  return {
    offset: potts.number('Offset'),
    boltzmann: potts.number('KBoltzman'),
    acceptance: potts
      .child('AcceptanceFunctionName')
      ?.value.choice('acceptance function', { Default: 'exponential', FirstOrderExpansion: 'firstOrder' }),
  };
}

function readTemperature(potts: Tag): Parts<Pick<PottsSpec, 'temperature' | 'temperatureByType'>> {
  const temperature = potts.child('Temperature');
  const amplitude = potts.child('FluctuationAmplitude', 'CellMotility');
  if (amplitude?.name === 'FluctuationAmplitude' && amplitude.element.children.length === 0) {
    temperature?.overruledBy(amplitude);
    return { temperature: amplitude.value.number() };
  }
  const quantity = amplitude?.name === 'CellMotility' ? 'Motility' : 'FluctuationAmplitude';
  const entries = oneForEach(
    amplitude?.all(`${quantity}Parameters`) ?? [],
    'last',
    (entry) => entry.requiredAttribute('CellType').name().value,
  );
  const byType = [...entries].map(
    ([type, entry]) => [type, entry.with(entry.requiredAttribute(quantity).number().value)] as const,
  );
  return {
    temperature: temperature?.value.number(),
    temperatureByType: byType.length > 0 ? Object.fromEntries(byType) : undefined,
  };
}

function readLatticeType(potts: Tag): Draft<LatticeType> | undefined {
  return potts
    .child('LatticeType')
    ?.value.choice('lattice type', { Square: 'square', Cartesian: 'square', Hexagonal: 'hexagonal' });
}

function readPeriodic(potts: Tag, axis: Axis): Sourced<Axis>[] {
  const boundary = potts.child(`Boundary_${axis}`)?.value;
  if (boundary?.text === 'Periodic') return [boundary.with(axis)];
  if (boundary && !/^no[ _-]?flux$/i.test(boundary.text)) {
    boundary.warn(
      `is "${excerpt(boundary.text)}", which means no flux, as in CompuCell3D; write exactly Periodic or NoFlux`,
    );
  }
  return [];
}

function passOverLabels(section: Tag): void {
  for (const tag of section.all(...HOUSEKEEPING_TAGS)) tag.accept();
  for (const tag of section.all(...UNIT_TAGS)) {
    tag.ignore('is only a label and converts nothing; give every value in lattice sites and steps');
  }
}

function passOverUnsupported(potts: Tag): void {
  const anneal = potts.child('Anneal');
  if (anneal?.value.number().value)
    anneal.warn('has no effect: as in CompuCell3D 4.8, no annealing steps follow the run; remove it');
  for (const tag of potts.all(...Object.keys(UNUSED))) tag.ignore(`has no effect: ${UNUSED[tag.name]}; remove it`);
  potts.child('Shape')?.lacking();
}
