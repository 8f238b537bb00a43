import type { FieldStability, StabilityFix, WallFlow } from '../report.js';
import type { Modes } from '../verdict.js';

/** What one kind of solver knows of a field. The verdict and the words around it are the same for all kinds. */
export interface Behaviour extends Pick<FieldStability, 'substeps' | 'diffusionNumber' | 'limit' | 'stiffness'> {
  readonly modes: Modes;
  /** Why the lowest multiplier is as low as it is, as a clause. It is told only if that is too low. */
  readonly cause: string;
  /** The setting to blame for it. */
  readonly culprit: string;
  /** Replaces the words for a monotone verdict. */
  readonly summary?: string;
  readonly advice: readonly string[];
  /** Asked for only if the field is unstable or marginal. */
  fixes(): StabilityFix[];
  walls(): WallFlow[];
}
