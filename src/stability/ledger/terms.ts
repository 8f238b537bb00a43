/** The ways in which a field's total changes, in the words of a ledger's table. */
export const TERM_LABELS = {
  secreted: 'secreted',
  takenUp: 'taken up',
  held: 'constant concentration',
  decayed: 'decayed',
  reacted: 'reacted',
  clipped: 'thresholds',
  xMin: 'wall x min',
  xMax: 'wall x max',
  yMin: 'wall y min',
  yMax: 'wall y max',
  zMin: 'wall z min',
  zMax: 'wall z max',
  madeAtEdges: 'made at the edges',
  coarseGrained: 'coarse graining',
  settled: 'jump to steady state',
  movedWithCells: 'moving cells',
  setByScripts: 'set by scripts',
} as const;

export type Term = keyof typeof TERM_LABELS;

/** What a field has gained in each way. A loss is negative. */
export type Terms = Record<Term, number>;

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
