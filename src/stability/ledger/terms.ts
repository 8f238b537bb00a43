/** The ways in which a field's total changes, in the words of a ledger's table. */
export const TERM_LABELS = {
  /** By `Secretion` and `SecretionOnContact`, in the solver and in the Secretion plugin. */
  secreted: 'secreted',
  /** By `Uptake`. */
  takenUp: 'taken up',
  /** What `ConstantConcentration` adds or removes. */
  held: 'constant concentration',
  /** By decay. */
  decayed: 'decayed',
  /** By `AdditionalTerm` and `CouplingTerm`. */
  reacted: 'reacted',
  /** By `ConcentrationThresholds`, and the finite-volume solver's cut at 0. */
  clipped: 'thresholds',
  /** Through the wall at the low end of x. An open edge of the kernel solver counts as a wall. */
  xMin: 'wall x min',
  /** Through the wall at the high end of x. */
  xMax: 'wall x max',
  /** Through the wall at the low end of y. */
  yMin: 'wall y min',
  /** Through the wall at the high end of y. */
  yMax: 'wall y max',
  /** Through the wall at the low end of z. */
  zMin: 'wall z min',
  /** Through the wall at the high end of z. */
  zMax: 'wall z max',
  /** What the alternating-direction solver makes or loses where its two schemes meet. */
  madeAtEdges: 'made at the edges',
  /** What the kernel solver's blocks make or lose. */
  coarseGrained: 'coarse graining',
  /** The jump of a steady-state field to its new solution. */
  settled: 'jump to steady state',
  /** What changes in the sweep, as when a compensated cell vanishes. */
  movedWithCells: 'moving cells',
  /** What changes outside the sweep and the solvers, secretors included. */
  setByScripts: 'set by scripts',
} as const;

export type Term = keyof typeof TERM_LABELS;

/** What a field has gained in each way. A loss is negative. */
export type Terms = { -readonly [Name in keyof typeof TERM_LABELS]: number };

export const TERMS = Object.keys(TERM_LABELS) as Term[];

export function noTerms(): Terms {
  return Object.fromEntries(TERMS.map((term) => [term, 0])) as Terms;
}

/** The point a share of the way from one set of terms to another. */
export function blendTerms(from: Terms, to: Terms, share: number): Terms {
  return Object.fromEntries(TERMS.map((term) => [term, from[term] + share * (to[term] - from[term])])) as Terms;
}

/** Works out from the physics what a solver's call gives one field. It never looks at the change of the total. */
export interface Auditor {
  before(terms: Terms): void;
  after?(terms: Terms): void;
}

/** An auditor that holds working arrays. */
export interface OwnedAuditor extends Auditor {
  dispose(): void;
}
