import type { ElasticitySpec } from '../../model/energies.js';
import type { Cell } from '../cell.js';
import { DEFAULT_MAX_DISTANCE, type Link } from '../links/link.js';
import type { Energy, EnergyContext } from './energy.js';

/** H = Σ λ(ℓ − L)² over lasting links between the cells that touch when the first sweep begins. */
export function elasticity(spec: ElasticitySpec, { tissue, attachments }: EnergyContext): Energy {
  const { lambda = 0, targetLength: target = 0, maxLength = Infinity, local = false } = spec;
  const links = attachments.elastic;
  // Local links are slack until a script sets them.
  const spring = { lambda: local ? 0 : lambda, target: local ? 0 : target, max: DEFAULT_MAX_DISTANCE };
  const types = spec.types.map((name) => tissue.cellTypes.idOf(name));
  const included = (cell: Cell | null): cell is Cell => cell !== null && types.includes(cell.typeId);

  const term = (link: Link, length: number, present: number): number => {
    const { lambda, target } = local ? link.spring : spring;
    return present < maxLength ? lambda * (length - target) ** 2 : 0;
  };
  const beforeSweep = (): void => {
    if (attachments.elasticLinksMade) return;
    attachments.elasticLinksMade = true;
    for (const cell of tissue.cells.filter(included)) {
      for (const other of tissue.neighboursOf(cell).keys()) {
        if (included(other) && !links.between(cell, other)) links.add(cell, other, spring);
      }
    }
  };
  return { beforeSweep, change: (copy) => links.change(copy, term) };
}
