import { counted, formatNumber } from '../model/words.js';
import type { Transport } from '../numerics/explicit/update.js';

const MANY_SUBSTEPS = 100;

/** In sites. At this length the lattice gets the decay length 1% wrong, and the error grows as its inverse square. */
const SHORTEST_DECAY_LENGTH = 2;

export function substepAdvice(substeps: number, hasTimeSchemes: boolean): string[] {
  if (substeps < MANY_SUBSTEPS) return [];
  const move = hasTimeSchemes ? '' : ' in DiffusionSolverFE';
  return [
    `It takes ${counted(substeps, 'substep')} in each call, which is slow. \`timeScheme: 'RungeKuttaLegendre'\`` +
      `${move} covers the same time in far fewer, and a steady-state solver will do if the field settles within a step.`,
  ];
}

/** The distance √(D/k) over which a field falls by a factor of e, in the type where it is shortest. */
export function shortestDecayLength({ diffusion, decay }: Transport): number {
  const lengths = Array.from(diffusion, (spread, id) => (spread > 0 && decay[id] > 0 ? spread / decay[id] : Infinity));
  return Math.sqrt(Math.min(...lengths));
}

export function decayLengthAdvice(length: number): string[] {
  if (!(length > 0 && length < SHORTEST_DECAY_LENGTH)) return [];
  return [
    `Its decay length √(D/k) is ${formatNumber(length, 2)} sites, under ${SHORTEST_DECAY_LENGTH}, so the lattice is too coarse ` +
      'for its gradients. Use smaller sites: halving their size multiplies D by 4 and doubles this length.',
  ];
}
