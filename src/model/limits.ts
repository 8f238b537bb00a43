/** The largest inputs that are accepted. Each is checked before anything of that size is allocated. */
export const LIMITS = {
  sites: 2 ** 27,
  /** All that 32-bit WebAssembly can address. */
  memoryBytes: 2 ** 32,
  /** Updates of one field in one step, automatic or asked for. */
  substeps: 1_000_000,
  /** Whole calls of a solver, or firings of secretion, within one sweep. */
  callsInSweep: 10_000,
  attemptsPerSite: 10_000,
  /** Shells of neighbours in the sweep and in energies. */
  neighbourOrder: 32,
  neighbourDepth: 6,
  kernelOrder: 2000,
  /** Sites in the kernel solver's stencil. */
  kernelOffsets: 200_000,
  /** Sites of a field with an implicit time scheme, which needs about 250 bytes for each. */
  implicitSites: 2 ** 24,
  fields: 1000,
  molecules: 1000,
  threads: 1024,
  modelFileBytes: 2 ** 23,
  piffBytes: 2 ** 27,
  concentrationFileBytes: 2 ** 28,
  imageBytes: 2 ** 30,
  /** Stretches of one label along x in a label image. */
  labelRuns: 2 ** 24,
  /** A CSV file of measurements. */
  tableBytes: 2 ** 26,
  xmlNesting: 64,
  xmlElements: 100_000,
  xmlAttributes: 100,
  /** Characters that a document's own entities may add. */
  entityExpansion: 100_000,
  /** Diagnostics of one severity that are listed before the rest are only counted. */
  diagnostics: 100,
} as const;
