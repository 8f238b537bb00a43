import type { AdhesionFlexSpec, ContactRange, ContactSpec } from '../../model/energies.js';
import { byPair, readRange, unlessEmpty } from '../../cc3dml/patterns.js';
import type { Parts } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';

export function readContact(plugin: Tag, energy: ContactSpec['energy']): Parts<ContactSpec> {
  const pairs = byPair(plugin.all('Energy'), 'Type').map(([entry, types]) => ({ types, value: entry.value.number() }));
  return { energy, pairs, ...readContactRange(plugin) };
}

export function readAdhesionFlex(plugin: Tag): Parts<AdhesionFlexSpec> {
  const binding = plugin.child('BindingFormula');
  binding?.attribute('Name');
  const parameters = binding?.section('Variables').section('AdhesionInteractionMatrix').all('BindingParameter') ?? [];
  const formula = binding?.requiredChild('Formula').value;
  const densities = plugin.all('AdhesionMoleculeDensity').map((entry) => ({
    type: entry.requiredAttribute('CellType').name(),
    molecule: entry.requiredAttribute('Molecule').name(),
    density: entry.requiredAttribute('Density').number(),
  }));
  return {
    energy: 'AdhesionFlex',
    molecules: plugin.all('AdhesionMolecule').map((entry) => entry.requiredAttribute('Molecule').name()),
    densities: unlessEmpty(densities),
    formula: formula?.with(formula.text) ?? '0',
    bindings: byPair(parameters, 'Molecule').map(([entry, molecules]) => ({ molecules, value: entry.value.number() })),
    ...readContactRange(plugin),
  };
}

function readContactRange(plugin: Tag): Parts<ContactRange> {
  return { range: readRange(plugin), weightByDistance: plugin.flag('WeightEnergyByDistance') };
}
