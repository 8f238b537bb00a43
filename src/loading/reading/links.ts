import type { ElasticitySpec, FocalPointPlasticitySpec, LinkRule } from '../../model/energies.js';
import type { Assembly } from './assembly.js';
import { byPair, numberByType, readRange, unlessEmpty } from '../../cc3dml/patterns.js';
import type { Draft, Parts } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';

export function readFocalPointPlasticity(plugin: Tag): Parts<FocalPointPlasticitySpec> {
  plugin.child('LinkConstituentLaw')?.lacking();
  return {
    energy: 'FocalPointPlasticity',
    rules: readRules(plugin.all('Parameters')),
    internalRules: readRules(plugin.all('InternalParameters')),
    maxLinksByType: numberByType(plugin.all('MaxTotalNumberOfLinks'), 'CellType', 'last'),
    maxInternalLinksByType: numberByType(plugin.all('InternalMaxTotalNumberOfLinks'), 'CellType', 'last'),
    range: readRange(plugin, ['NeighborOrder']),
    local: plugin.flag('Local'),
  };
}

function readRules(tags: Tag[]): Draft<LinkRule>[] | undefined {
  const rules = byPair(tags, 'Type').map(([rule, types]) =>
    rule.with({
      types,
      lambda: rule.number('Lambda'),
      targetDistance: rule.number('TargetDistance'),
      maxDistance: rule.number('MaxDistance'),
      activationEnergy: rule.number('ActivationEnergy'),
      maxJunctions: rule.number('MaxNumberOfJunctions'),
    }),
  );
  return unlessEmpty(rules);
}

/** The energy holds the constants, and its tracker the types that are linked. */
export function readElasticity(plugin: Tag, { plugins }: Assembly): Parts<ElasticitySpec> {
  const holders = [plugin, plugins.get('ElasticityTracker')];
  const types = holders.flatMap((holder) => holder?.all('IncludeType') ?? []).map((type) => type.value.name());
  return {
    energy: 'Elasticity',
    types,
    lambda: plugin.number('LambdaElasticity'),
    targetLength: plugin.number('TargetLengthElasticity'),
    maxLength: plugin.number('MaxElasticityLength'),
    local: plugin.flag('Local'),
  };
}

export function readElasticityTracker(plugin: Tag, { plugins }: Assembly): void {
  plugin.child('ManualInitialization')?.lacking();
  if (!plugins.has('Elasticity'))
    plugin.passOver('ElasticityTracker has no effect without the ElasticityEnergy plugin; add that');
}
