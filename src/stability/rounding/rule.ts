import type { Field } from '../../lattice/field.js';
import { NEGLIGIBLE, ROUNDING_TOLERANCE } from '../../lattice/precision.js';
import type { State } from '../subject.js';
import { contrastOf, largestCurvature, sitesByType, type Scan } from './scans.js';
import type { Term } from './terms.js';

/** The share of a value by which an update in single precision can be off: three roundings of half a last place. */
const UPDATE_ERROR = 3 * 2 ** -24;

/** The least change in an update that single precision keeps within the tolerance, as a share of the value: 9e-6. */
export const LEAST_SHARE = UPDATE_ERROR / ROUNDING_TOLERANCE;

/** The same where a reaction term in single precision may double the error of an update. */
const ROOMY_SHARE = 2 * LEAST_SHARE;

/** Double precision has 29 more bits. */
const DOUBLE_GAIN = 2 ** -29;

/** The updates between two full reviews of a field. Its scans then cost a few percent at most. */
const UPDATES_PER_REVIEW = 256;

/** All that acts on one field. */
export interface Influences {
  readonly updatesPerStep: number;
  readonly terms: readonly Term[];
  /** Whether a term in one cell type counts as if it were spread over the lattice. */
  readonly dilutes?: boolean;
  /** The values at which walls and cells hold it. */
  readonly held: readonly number[];
  /** The least diffusion number, and the share that the slowest mode loses in an update. */
  readonly diffusion?: { readonly weight: number; readonly fading: number };
  /** The summands of its reaction, and the factor on them in an update. */
  readonly reaction?: { readonly summands: readonly Scan[]; readonly scale: number };
}

interface Share {
  readonly name: string;
  readonly share: number;
}

/** What single precision would do to a field as it stands. */
export interface Review {
  /** The term that it loses, in words. */
  readonly loss?: string;
  readonly contrast: number;
  /** The largest increment on the field beside which it keeps every term. */
  readonly greatestIncrement: number;
  /** The share of the field by which the evaluation of its reaction may be off in an update. */
  readonly termError: number;
}

export function stepsPerReview({ updatesPerStep }: Influences): number {
  return Math.ceil(UPDATES_PER_REVIEW / Math.max(updatesPerStep, 1));
}

/**
 * The rule of what rounding loses: a term that changes a field by less than {@link LEAST_SHARE} of its largest
 * magnitude in an update. Without a `state`, only the terms whose size the model gives are looked at.
 */
export function review(influences: Influences, magnitude: number, state?: State, field?: Field): Review {
  const { terms, held, reaction } = influences;
  const size = Math.max(magnitude, ...held.map(Math.abs), NEGLIGIBLE);
  const shares = terms.map((term) => ({ name: term.name, share: 'share' in term ? term.share : term.amount / size }));
  const isSingle = field?.precision === 'single';
  if (state && isSingle && influences.dilutes) shares.push(...dilutedShares(terms, size, state, field));
  if (state && reaction && isSingle && size > NEGLIGIBLE) {
    const toShare = reaction.scale / size;
    const name = 'a term of its reaction';
    shares.push(...reaction.summands.map((scan) => ({ name, share: toShare * scan(state, ROOMY_SHARE / toShare) })));
  }
  const weakest = shares
    .map(({ name, share }) => ({ name, share: Math.abs(share) }))
    .filter(({ share }) => share > NEGLIGIBLE)
    .reduce((least, term) => (term.share < least.share ? term : least), { name: '', share: Infinity });
  // An increment that is most of the field could cancel it, and leave only rounding.
  const greatestIncrement = reaction ? 0 : size * Math.min(weakest.share / LEAST_SHARE, 1 / 2);

  const { contrast, share } = diffusionShare(
    influences,
    size,
    state,
    isSingle && weakest.share >= LEAST_SHARE ? field : undefined,
  );
  const lost = [weakest, { name: 'its diffusion', share }].find((term) => term.share < LEAST_SHARE);
  const beyond = lost && lost.share < LEAST_SHARE * DOUBLE_GAIN ? ', too little even for double precision' : '';
  const loss =
    lost && `${lost.name}, which changes it by ${lost.share.toExponential(1)} of its size in an update${beyond}`;
  const termError = field?.asked === 'single' ? LEAST_SHARE : weakest.share >= ROOMY_SHARE ? UPDATE_ERROR : 0;
  return { loss, contrast: contrast ?? field?.rounding.contrast ?? 0, greatestIncrement, termError };
}

/** The share of the field's total that each term in one cell type changes. */
function dilutedShares(terms: readonly Term[], size: number, state: State, field: Field): Share[] {
  const { tissue } = state;
  const { siteCount } = field.grid;
  const sitesOf = sitesByType(tissue);
  let mean: number | undefined;
  return terms.flatMap((term) => {
    if (term.type === undefined) return [];
    const covered = sitesOf[tissue.cellTypes.idOf(term.type)] / siteCount;
    if ('share' in term) return { name: term.name, share: covered * term.share };
    // The mean takes a pass over the lattice, and is no larger than the size.
    const amount = Math.abs(covered * term.amount);
    const level =
      amount >= LEAST_SHARE * size
        ? size
        : (mean ??= Math.abs(state.censusOf(field).reduce((sum, { total }) => sum + total, 0)) / siteCount);
    return { name: term.name, share: amount / level };
  });
}

/**
 * Diffusion stalls where its change falls under a rounding. That is harmless if the slowest mode stalls within the
 * tolerance of the contrast that there has been. Failing that, it is harmless for now if diffusion is brisk somewhere,
 * and all the updates so far cannot have erred by so much.
 */
function diffusionShare(
  { diffusion, held, updatesPerStep }: Influences,
  size: number,
  state: State | undefined,
  field: Field | undefined,
): { contrast?: number; share: number } {
  if (!diffusion || !state || !field) return { share: Infinity };
  const { weight, fading } = diffusion;
  const { step, contrast: known } = field.rounding;
  const soFar = step * updatesPerStep + UPDATES_PER_REVIEW;
  let brisk: boolean | undefined;
  const isBrisk = (): boolean => {
    const enough = (LEAST_SHARE * size) / weight;
    return (brisk ??= largestCurvature(field, enough) >= enough);
  };
  const isSafe = (contrast: number): boolean =>
    fading * contrast >= LEAST_SHARE * size || (contrast >= LEAST_SHARE * size * soFar && isBrisk());
  if (isSafe(known)) return { share: Infinity };
  const contrast = Math.max(known, contrastOf(state, field, held));
  const isEven = contrast <= Math.max(UPDATE_ERROR * size, NEGLIGIBLE);
  return { contrast, share: isEven || isSafe(contrast) ? Infinity : (fading * contrast) / size };
}
