import type { SecretionSpec } from '../../model/solvers.js';
import { byType, numberByType, unlessEmpty } from '../../cc3dml/patterns.js';
import type { Parts } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';

/** The rules in a solver's `<SecretionData>`, or in a `<Field>` of the Secretion plugin. */
export function readSecretion(section: Tag): Parts<SecretionSpec> {
  return {
    rate: numberByType(section.all('Secretion'), 'Type', 'first'),
    uptake: byType(section.all('Uptake'), 'Type', 'first', (uptake) => ({
      max: uptake.attribute('MaxUptake')?.number(),
      relative: uptake.attribute('RelativeUptakeRate')?.number(),
      michaelisMenten: uptake.attribute('MichaelisMentenCoef')?.number(),
    })),
    constantConcentration: numberByType(section.all('ConstantConcentration'), 'Type', 'first'),
    onContact: readContactRules(section.all('SecretionOnContact')),
  };
}

function readContactRules(tags: Tag[]): Parts<SecretionSpec>['onContact'] {
  const firstForPair = new Map<string, Tag>();
  const rules = tags.flatMap((tag) => {
    const type = tag.requiredAttribute('Type').name();
    const list = tag.requiredAttribute('SecreteOnContactWith');
    const partners = list.names();
    const rate = tag.value.number();
    if (partners.length === 0) list.error('is empty; name a cell type');
    if (partners.length > 1)
      list.warn('lists several types, which CompuCell3D refuses; for it, write one tag for each');
    return partners.flatMap((partner) => {
      const pair = JSON.stringify([type.value, partner.value]);
      const earlier = firstForPair.get(pair)?.element.place.line;
      if (earlier)
        tag.warn(`is ignored for contact with "${partner.value}", since line ${earlier} counts instead; remove one`);
      else firstForPair.set(pair, tag);
      return earlier ? [] : [tag.with({ type, with: partner, rate })];
    });
  });
  return unlessEmpty(rules);
}
