import type { PottsSpec } from '../../model/potts.js';
import type { Copy, Energy } from '../energies/energy.js';
import { sumOf } from '../energies/sum.js';
import type { Random } from '../random.js';
import type { Tissue } from '../tissue.js';
import { acceptanceRule } from './acceptance.js';

/** Tries to copy one site onto a neighbour that has another owner. */
export type Attempt = (source: number, target: number) => void;

export function attemptOf(spec: PottsSpec, energies: readonly Energy[], tissue: Tissue, random: Random): Attempt {
  const { owners, slots, cellTypes } = tissue;
  const frozen = Uint8Array.from({ length: cellTypes.count }, (_, id) =>
    Number(id !== 0 && cellTypes.all.some((type) => type.id === id && type.frozen)),
  );
  const anyFrozen = frozen.includes(1);
  const changeOf = sumOf(energies.flatMap(({ change }) => change ?? []));
  const accepts = acceptanceRule(spec, cellTypes, random);
  const vetoes = energies.flatMap(({ forbids }) => forbids ?? []);
  const followers = energies.flatMap(({ accepted }) => accepted ?? []);
  const copy: Copy = { source: 0, target: 0, gainer: null, loser: null };

  const make = (): void => {
    for (let i = 0; i < vetoes.length; i++) if (vetoes[i](copy)) return;
    tissue.copy(copy.source, copy.target);
    for (let i = 0; i < followers.length; i++) followers[i](copy);
  };

  return (source, target) => {
    if (anyFrozen && (frozen[tissue.types[source]] | frozen[tissue.types[target]]) !== 0) return;
    copy.source = source;
    copy.target = target;
    copy.gainer = slots[owners[source]];
    copy.loser = slots[owners[target]];
    if (accepts(copy, changeOf(copy))) make();
  };
}
