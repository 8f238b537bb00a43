// Random models of one field over the ranges that biology has, each with the equation that it stands for.

import fc from 'fast-check';
import { AXES, NO_FLUX_WALLS, positions, siteValues } from './still-models.js';

const share = fc.integer({ min: 0, max: 1000 }).map((value) => value / 1000);
const between = (least, most) => share.map((part) => Number((least * (most / least) ** part).toPrecision(3)));
const mostly = (usual, rare, weight = 4) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const sometimes = (arbitrary, weight) => mostly(fc.constant(undefined), arbitrary, weight);

/** Half of all rates are fast enough to change a field within a short run. */
const rate = fc.oneof(between(1e-9, 10), between(1e-3, 10));
const wall = fc.oneof(
  fc.constant({ derivative: 0 }),
  fc.record({ value: fc.oneof(fc.constant(0), share) }),
  fc.record({ derivative: between(1e-4, 0.1) }),
);
const axis = fc.oneof(fc.constant('periodic'), fc.constant(NO_FLUX_WALLS), fc.record({ min: wall, max: wall }));

const LINES = [
  { x: 12, y: 1, z: 1 },
  { x: 28, y: 1, z: 1 },
];
const PLANES = [
  { x: 6, y: 5, z: 1 },
  { x: 8, y: 4, z: 1 },
];
const ANY = [...LINES, ...PLANES, { x: 4, y: 3, z: 3 }];

/** Each with its formula, and as a function. `top` is the scale of the values. */
const REACTIONS = {
  linear: (k) => [`-${k}*u`, (u) => -k * u],
  logistic: (k, top) => [`${k}*u*(1-u/${4 * top})`, (u) => k * u * (1 - u / (4 * top))],
  saturating: (k, top) => [`-${k * top}*u/(${top}+abs(u))`, (u) => (-k * top * u) / (top + Math.abs(u))],
  pairing: (k, top) => [`-${k / top}*u*abs(u)`, (u) => (-k / top) * u * Math.abs(u)],
  relaxing: (k, top) => [`${k}*(${top}-u)`, (u) => k * (top - u)],
};

const SHAPES = {
  empty: () => 0,
  even: () => 1,
  faint: () => 1e-3,
  bump: ({ x }, dim) => 1 + Math.cos((2 * Math.PI * x) / dim.x),
  pulse: ({ x, y, z }) => Number(x === 2 && y === 0 && z === 0),
};

const timeScheme = (name) => ({ solver: 'DiffusionSolverFE', settings: () => ({ timeScheme: name }) });

/** Updates that use a drawn share of the stable range, and now and then more than all of it. */
function givenSteps({ diffusion, dim, effort }) {
  const dimensions = AXES.filter((name) => dim[name] > 1).length;
  const updates = Math.max(1, Math.ceil((2 * dimensions * diffusion) / (0.3 + 0.75 * effort)));
  return { deltaT: 1 / updates, extraTimesPerMcs: updates - 1 };
}

const METHODS = {
  ForwardEuler: { solver: 'DiffusionSolverFE' },
  RungeKuttaLegendre: timeScheme('RungeKuttaLegendre'),
  BackwardEuler: timeScheme('BackwardEuler'),
  CrankNicolson: timeScheme('CrankNicolson'),
  flexible: { solver: 'FlexibleDiffusionSolverFE', settings: givenSteps, couples: true },
  fast: { solver: 'FastDiffusionSolver2DFE', settings: givenSteps, dims: PLANES },
  reaction: { solver: 'ReactionDiffusionSolverFE', reacts: true },
  kernel: {
    solver: 'KernelDiffusionSolver',
    settings: ({ effort }) => ({ kernel: 1 + Math.round(11 * effort) }),
    diffusion: fc.oneof(between(0.2, 2), between(1e-4, 1e4)),
    axis: mostly(fc.constant('periodic'), fc.constant(NO_FLUX_WALLS)),
  },
  advection: {
    solver: 'AdvectionDiffusionSolverFE',
    settings: (draw) => ({ timeSteps: givenSteps(draw).extraTimesPerMcs + 1 }),
    diffusion: between(1e-4, 100),
    axis: fc.constantFrom('periodic', NO_FLUX_WALLS),
    onCells: true,
  },
  steady: { solver: 'SteadyStateDiffusionSolver', steady: true, holdsEdges: true },
  limit: { solver: 'SteadyStateDiffusionSolver', steady: true, settings: () => ({ longTimeLimit: true }) },
};

function drawsOf(method) {
  const { dims = ANY, diffusion = between(1e-4, 1e4), axis: walls = axis, steady, reacts, couples } = METHODS[method];
  return fc.record({
    method: fc.constant(method),
    dim: fc.constantFrom(...dims),
    scale: between(1e-12, 1e6),
    diffusion: steady ? diffusion : mostly(diffusion, fc.constant(0), 9),
    decay: steady
      ? rate
      : fc.oneof(
          fc.constant(0),
          mostly(
            rate,
            between(1e-9, 0.1).map((k) => (method === 'kernel' ? k : -k)),
          ),
        ),
    walls: fc.record({ x: walls, y: walls, z: walls }),
    shape: fc.constantFrom(...Object.keys(SHAPES)),
    secretion: sometimes(rate, 1),
    held: sometimes(share, 5),
    uptake: sometimes(fc.record({ relative: rate, cap: between(1e-3, 100) }), 2),
    reaction: reacts ? fc.tuple(fc.constantFrom(...Object.keys(REACTIONS)), rate) : fc.constant(undefined),
    coupling: couples ? sometimes(rate, 3) : fc.constant(undefined),
    /** Where along x the two cells begin. */
    place: share,
    effort: share,
    long: mostly(fc.constant(false), fc.constant(true)),
  });
}

export const biologicalModels = fc.noBias(fc.constantFrom(...Object.keys(METHODS)).chain(drawsOf));

/** The `model` of a draw, and the `problem` for the reference. Type A secretes or is held, and B takes up. */
export function realise(draw) {
  const { dim, scale, diffusion, decay, secretion = 0, held, uptake, coupling = 0 } = draw;
  const { solver, settings, steady, holdsEdges, onCells, axis: latticeWalls } = METHODS[draw.method];
  const sites = positions(dim);
  const axes = AXES.filter((name) => dim[name] > 1);
  const walls = Object.fromEntries(axes.map((name) => [name, scaledWalls(draw.walls[name], scale)]));
  const width = Math.ceil(dim.x / 6);
  const typeAt = ({ x, y }) => {
    const column = (x + Math.floor(draw.place * dim.x)) % dim.x;
    return y > 2 ? 'C' : column < width ? 'A' : column >= dim.x / 2 && column < dim.x / 2 + width ? 'B' : 'C';
  };
  const types = sites.map(typeAt);
  const initialAt = (at) => scale * SHAPES[draw.shape](at, dim);
  const [additionalTerm, react] = draw.reaction ? REACTIONS[draw.reaction[0]](draw.reaction[1], scale) : [];
  const max = uptake && uptake.cap * uptake.relative * scale;

  const field = {
    name: 'u',
    diffusion,
    decay,
    ...(!steady && { initial: siteValues(dim, initialAt) }),
    ...(!latticeWalls && { boundaries: walls }),
    ...(additionalTerm && { additionalTerm }),
    ...(coupling && { coupling: [{ field: 'one', coefficient: -coupling }] }),
    secretion: {
      ...(held === undefined
        ? secretion && { rate: { A: secretion * scale } }
        : { constantConcentration: { A: held * scale } }),
      ...(uptake && { uptake: { B: { relative: uptake.relative, max } } }),
    },
    ...settings?.(draw),
  };
  const model = {
    dim,
    seed: 1,
    periodic: axes.filter((name) => walls[name] === 'periodic'),
    cellTypes: ['A', 'B', 'C'],
    potts: { attemptsPerSite: 0 },
    initializers: [
      { initializer: 'PIF', boxes: sites.map((at, label) => ({ label, type: types[label], min: at, max: at })) },
    ],
    solvers: [{ solver, fields: coupling ? [field, { name: 'one', initial: '1' }] : [field] }],
  };

  // CompuCell3D's steady states hold the edge sites themselves, and its advection solver spaces cells of one site 1.33 apart.
  const edgeValue = (at) =>
    axes
      .map((name) => walls[name][{ 0: 'min', [dim[name] - 1]: 'max' }[at[name]]]?.value)
      .findLast((value) => value !== undefined);
  const problem = {
    dim,
    scale,
    walls,
    diffusion: onCells ? diffusion / 1.33 ** 2 : diffusion,
    initial: sites.map(initialAt),
    held: sites.map(
      (at, site) => (holdsEdges ? edgeValue(at) : undefined) ?? (types[site] === 'A' ? held * scale : NaN),
    ),
    gain(site, value) {
      const taken = uptake && types[site] === 'B' ? Math.min(max, uptake.relative * value) : 0;
      return (types[site] === 'A' ? secretion * scale : 0) - taken - (decay + coupling) * value + (react?.(value) ?? 0);
    },
  };
  return { model, problem, steady };
}

/** Slopes are turned to feed the field, since one that drains it soon takes it below zero. */
function scaledWalls(walls, scale) {
  if (walls === 'periodic') return walls;
  const scaled = ({ value, derivative }, sign) =>
    value === undefined ? { derivative: sign * derivative * scale || 0 } : { value: value * scale };
  return { min: scaled(walls.min, -1), max: scaled(walls.max, 1) };
}
