import { unlessEmpty } from '../../cc3dml/patterns.js';
import type { Parts } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import type { SecretionSpec } from '../../model/solvers.js';
import { cellType, real } from '../../settings/scalars.js';
import { readBy, type Settings } from '../../settings/setting.js';
import { list, object, optional } from '../../settings/shape.js';
import { attribute, eachType, group } from '../../settings/tags.js';

const FIRST_FOR_TYPE = { by: 'Type', winner: 'first' } as const;

const UPTAKE = group({
  max: attribute('MaxUptake', real),
  relative: attribute('RelativeUptakeRate', real),
  michaelisMenten: attribute('MichaelisMentenCoef', real),
});

/** The rules in a solver's `<SecretionData>`, or in a `<Field>` of the Secretion plugin. */
export const SECRETION: Settings<SecretionSpec> = {
  rate: eachType('Secretion', real, FIRST_FOR_TYPE),
  uptake: eachType('Uptake', UPTAKE, FIRST_FOR_TYPE),
  constantConcentration: eachType('ConstantConcentration', real, FIRST_FOR_TYPE),
  onContact: readBy(
    optional(list(object<ContactRule>({ type: cellType, with: cellType, rate: real }))),
    readContactRules,
  ),
};

type ContactRule = NonNullable<SecretionSpec['onContact']>[number];

function readContactRules(section: Tag): Parts<SecretionSpec>['onContact'] {
  const firstForPair = new Map<string, Tag>();
  const rules = section.all('SecretionOnContact').flatMap((tag) => {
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
