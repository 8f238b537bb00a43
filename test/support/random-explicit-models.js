import fc from 'fast-check';

const hundredths = (min, max) =>
  fc.integer({ min: Math.round(min * 100), max: Math.round(max * 100) }).map((value) => value / 100);
const someOf = (shape) => fc.record(shape, { requiredKeys: [], noNullPrototype: true });
const byType = (types, value) => someOf(Object.fromEntries(types.map((type) => [type, value])));

const TERMS = [
  '0.1*U*(1-V)',
  '-0.05*U*V^2+0.02*(1-U)',
  'CellType==1 ? 0.1 : -0.01*U^3/(1+V*V)',
  '0.01*sin(x+2*y)-0.01*z*exp(-abs(V))',
  '0.05*min(U,V,1)-0.02*max(x,y)/(1+sqrt(abs(U)))',
  '0.1*(x>2&&y<=3||z!=0)-0.03*(x>=y)*(x<4)*(1+abs(V))^-1.5+0.01*atan2(y,1+x)*rint(x/2)',
];

const lattices = fc.oneof(
  fc.record({
    latticeType: fc.constant('square'),
    dim: fc.record({
      x: fc.oneof({ arbitrary: fc.integer({ min: 1, max: 27 }), weight: 5 }, fc.constant(1)),
      y: fc.oneof({ arbitrary: fc.integer({ min: 1, max: 14 }), weight: 5 }, fc.constant(1)),
      z: fc.constantFrom(1, 1, 1, 2, 5),
    }),
  }),
  fc.record({
    latticeType: fc.constant('hexagonal'),
    // These sizes allow every axis to be periodic.
    dim: fc.record({ x: fc.constantFrom(2, 6, 8, 14), y: fc.constantFrom(2, 4, 10), z: fc.constantFrom(1, 1, 3, 6) }),
  }),
);

const wall = fc.oneof(fc.record({ value: hundredths(0, 3) }), fc.record({ derivative: hundredths(-0.2, 0.2) }));
const axisBoundary = fc.oneof(fc.constant('periodic'), fc.record({ min: wall, max: wall }), fc.record({ max: wall }));

function secretion(types) {
  const type = fc.constantFrom(...types);
  return someOf({
    rate: byType(types, hundredths(-0.1, 0.5)),
    uptake: byType(types, fc.record({ max: hundredths(0, 0.3), relative: hundredths(0, 0.5) })),
    constantConcentration: byType(types.slice(1, 2), hundredths(0, 3)),
    onContact: fc.array(fc.record({ type, with: type, rate: hundredths(0, 0.5) }), { maxLength: 3 }),
  });
}

/** The settings that each solver takes, within the range in which it is stable. */
function settingsOf(solver, types, names) {
  const some = fc.subarray(types, { maxLength: 2 });
  const thresholds = fc.record({ min: hundredths(0.1, 1), max: hundredths(1.5, 3) });
  const automatic = {
    diffusion: fc.oneof(hundredths(0, 2), fc.constant(0.001)),
    diffusionByType: byType(types, fc.oneof(hundredths(0, 2), fc.constant(0))),
    decayByType: byType(types, hundredths(0, 0.3)),
    doNotDiffuseTo: some,
  };
  const manual = {
    diffusion: hundredths(0, 0.07),
    deltaT: hundredths(0.5, 1),
    deltaX: hundredths(1, 2),
    extraTimesPerMcs: fc.nat(20),
  };
  const coupling = fc.array(fc.record({ field: fc.constantFrom(...names), coefficient: hundredths(-0.03, 0.03) }), {
    maxLength: 2,
  });
  const own = {
    DiffusionSolverFE: { ...automatic, thresholds },
    ReactionDiffusionSolverFE: { ...automatic, deltaX: manual.deltaX, additionalTerm: fc.constantFrom(...TERMS) },
    FlexibleDiffusionSolverFE: { ...manual, doNotDiffuseTo: some, thresholds, coupling },
    FastDiffusionSolver2DFE: manual,
  };
  return someOf({
    ...own[solver],
    decay: hundredths(0, 0.2),
    doNotDecayIn: some,
    secretion: secretion(types),
    boundaries: someOf({ x: axisBoundary, y: axisBoundary, z: axisBoundary }),
  });
}

/** Random models of one explicit solver, each with random cells for `rig`: `{ model, cellAt }`. */
export function randomModels(solver) {
  const planar = ({ latticeType, dim }) => latticeType === 'square' && dim.z === 1;
  const lattice = solver === 'FastDiffusionSolver2DFE' ? lattices.filter(planar) : lattices;
  // Kernels look coefficients up in three ways, by the number of types.
  return fc.constantFrom(2, 2, 2, 11, 100).chain((typeCount) => {
    const cellTypes = Array.from({ length: typeCount }, (_, i) => ({ name: `T${i}`, id: 1 + 2 * i }));
    const types = ['Medium', 'T0', `T${typeCount - 1}`];
    const names = ['U', 'V'];
    const fields = fc.tuple(...names.map(() => settingsOf(solver, types, names)));
    const options = someOf({ scaleSecretion: fc.boolean(), autoscaleDiffusion: fc.boolean() });
    const cells = fc.array(fc.constantFrom(0, 0, 1, 2, typeCount, typeCount + 1), { minLength: 23, maxLength: 23 });
    return fc
      .tuple(lattice, fc.subarray(['x', 'y', 'z']), options, fields, cells)
      .map(([shape, periodic, flags, settings, numbers]) => {
        const specs = settings.map((each, i) => ({ name: names[i], initial: `1.5+sin(${i + 1}*x+2*y+3*z)`, ...each }));
        return {
          model: { ...shape, periodic, cellTypes, solvers: [{ solver, ...flags, fields: specs }] },
          cellAt: (x, y, z) => numbers[((x >> 1) + 5 * (y >> 1) + 11 * z) % numbers.length],
        };
      });
  });
}
