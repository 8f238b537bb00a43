import type * as Specs from '../../model/energies.js';
import { byType, readPoint, readRange, unlessEmpty } from '../../cc3dml/patterns.js';
import type { Parts } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';

export function readVolume(plugin: Tag): Parts<Specs.VolumeSpec> {
  const holder = plugin.child('VolumeEnergyExpression');
  const expression = (holder?.child('Expression') ?? holder)?.value.formula();
  return { energy: 'Volume', ...readConstraint(plugin, 'Volume'), expression };
}

export function readSurface(plugin: Tag): Parts<Specs.SurfaceSpec> {
  plugin.child('SurfaceEnergyExpression')?.lacking();
  const scale = plugin.number('ScaleSurface');
  return {
    energy: 'Surface',
    ...readConstraint(plugin, 'Surface'),
    range: readRange(plugin, ['NeighborOrder']),
    scale,
  };
}

function readConstraint(plugin: Tag, quantity: string): Parts<Specs.ConstraintSpec> {
  const entries = plugin.all(`${quantity}EnergyParameters`);
  const [target, lambda] = [`Target${quantity}`, `Lambda${quantity}`].map((name) => plugin.child(name));
  if (entries.length > 0) {
    for (const global of [target, lambda]) global?.overruledBy(entries[0]);
    return { byType: byType(entries, 'CellType', 'last', (entry) => readTargetAndLambda(entry, quantity)) };
  }
  if (target && lambda) return { all: { target: target.value.number(), lambda: lambda.value.number() } };
  if (target) target.refuse(`<Target${quantity}> needs <Lambda${quantity}> beside it; add that`);
  lambda?.ignore(`has no effect without <Target${quantity}>, since each cell's own values then count; add that`);
  return {};
}

function readTargetAndLambda(entry: Tag, quantity: string): Parts<Specs.Constraint> {
  return {
    target: entry.requiredAttribute(`Target${quantity}`).number(),
    lambda: entry.requiredAttribute(`Lambda${quantity}`).number(),
  };
}

export function readLengthConstraint(plugin: Tag): Parts<Specs.LengthConstraintSpec> {
  return {
    energy: 'LengthConstraint',
    byType: byType(plugin.all('LengthEnergyParameters'), 'CellType', 'last', (entry) => ({
      ...readTargetAndLambda(entry, 'Length'),
      minorTarget: entry.attribute('MinorTargetLength')?.number(),
    })),
  };
}

export function readConnectivity(plugin: Tag): Parts<Specs.ConnectivitySpec> {
  plugin
    .child('Penalty')
    ?.ignore('has no effect: the penalty is always 64, as in CompuCell3D; use ConnectivityGlobal to forbid a split');
  return { energy: 'Connectivity' };
}

export function readConnectivityGlobal(plugin: Tag): Parts<Specs.ConnectivityGlobalSpec> {
  const penalties = plugin.all('Penalty');
  const switches = plugin.all('ConnectivityOn');
  if (penalties.length > 0) switches[0]?.error('cannot stand beside <Penalty>; list every type in one of the two ways');
  const types = [...penalties, ...switches].flatMap((entry) => {
    const type = entry.requiredAttribute('Type').name();
    return entry.name === 'Penalty' && entry.value.number().value === 0 ? [] : [type];
  });
  return {
    energy: 'ConnectivityGlobal',
    types: unlessEmpty(types),
    precheck: plugin.flag('DoNotPrecheckConnectivity', false),
    fast: plugin.flag('FastAlgorithm'),
  };
}

export function readExternalPotential(plugin: Tag): Parts<Specs.ExternalPotentialSpec> {
  const entries = plugin.all('ExternalPotentialParameters');
  const global = plugin.child('Lambda');
  if (entries.length > 0) global?.overruledBy(entries[0]);
  return {
    energy: 'ExternalPotential',
    algorithm: plugin
      .child('Algorithm')
      ?.value.choice('algorithm', { PixelBased: 'pixel', CenterOfMassBased: 'centreOfMass' }),
    byType: byType(entries, 'CellType', 'last', (entry) => readPoint(entry, 0).value),
    all: global && entries.length === 0 ? readPoint(global, 0) : undefined,
  };
}

export function readPolarization(plugin: Tag): Parts<Specs.VectorFieldPolarizationSpec> {
  return {
    energy: 'VectorFieldPolarization',
    field: plugin.requiredChild('Field').requiredAttribute('Name').name(),
    lambda: plugin.number('PolarizationLambda') ?? 0,
  };
}
