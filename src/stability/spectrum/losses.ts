import type { Geometry } from '../../lattice/geometry.js';
import { faceWeight, type Transport } from '../../numerics/explicit/update.js';
import type { Subject } from '../subject.js';
import { laplacianSpectrum, type Spectrum } from './laplacian.js';

/**
 * The share of each mode that diffusion and decay take in one update, which multiplies the mode by 1 less this.
 * Where coefficients depend on the cell type, the bounds hold for every arrangement of cells.
 */
export function lossSpectrum(transport: Transport, { geometry, cellTypes, quick }: Subject): Spectrum {
  const types = cellTypes.all.map(({ id }) => ({ diffusion: transport.diffusion[id], decay: transport.decay[id] }));
  const [diffusions, decays] = [types.map(({ diffusion }) => diffusion), types.map(({ decay }) => decay)];
  const uniform = new Set(diffusions).size === 1 && new Set(decays).size === 1;
  const laplacian = laplacianSpectrum(geometry, transport, quick || !uniform);
  // A negative constant turns the spectrum over.
  const spreading = diffusions.flatMap((diffusion) => [diffusion * laplacian.low, diffusion * laplacian.high]);
  const low = Math.min(...spreading) + Math.min(...decays);
  const high = Math.max(...spreading) + Math.max(...decays);
  if (uniform) return { low, high, exact: laplacian.exact };

  const neighbours = neighbourCount(geometry, transport);
  const alternating = types.flatMap((own) =>
    types.map((other) => {
      const exchange = neighbours * faceWeight(own.diffusion, other.diffusion, false);
      return alternatingLoss(exchange, own.decay, other.decay);
    }),
  );
  const worstPair = alternating.reduce((most, loss) => Math.max(most, loss));
  return { low, high: Math.min(high, worstPair), exact: false };
}

/**
 * The largest loss where two types alternate from site to site. The operator is a sum over faces, and no face does
 * more than it would there, so the worst pair of types bounds every tissue.
 */
function alternatingLoss(exchange: number, decay: number, otherDecay: number): number {
  return exchange + (decay + otherDecay) / 2 + Math.hypot(exchange, (decay - otherDecay) / 2);
}

function neighbourCount({ latticeType }: Geometry, { axes }: Transport): number {
  return latticeType === 'square' ? 2 * axes.length : axes.length === 3 ? 12 : 6;
}
