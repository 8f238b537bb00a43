// Marks the course's exercises. Each expected value is worked out when it is asked for, as a rule by a simulation.
// No model is ever built from an answer, since ficklab's warnings about a wrong one would give the right one away.

import { Simulation, Units, type FieldSpec, type Model, type SolverName } from 'ficklab';

interface Exercise {
  /** For an exercise in programming: the numbers that the student's function gives. */
  readonly trial?: (answer: (...given: unknown[]) => unknown) => unknown;
  readonly expected: () => Promise<number | number[]> | number;
  /** The share by which a number may be off. Default 2%. */
  readonly within?: number;
  readonly hint: string;
}

const AXES: (keyof Model['dim'])[] = ['x', 'y', 'z'];

const [LINE, PLANE, CUBE] = [
  { x: 8, y: 1, z: 1 },
  { x: 8, y: 8, z: 1 },
  { x: 8, y: 8, z: 8 },
];

/** Uneven, so that a wrong neighbour or a wrong wall shows. */
const ROWS = [
  [9, 2, 6, 5, 3],
  [5, 8, 1, 7, 4],
  [3, 2, 9, 4, 8],
];

const EXERCISES: Record<string, Exercise> = {
  '1.1': {
    trial: (step) => step(structuredClone(ROWS), 0.2),
    expected: () => afterOneStep(ROWS, { diffusion: 0.2 }),
    within: 1e-4,
    hint: 'A site has four neighbours. Read only the old values in `u`, and write only to `next`.',
  },
  '1.2': {
    async expected() {
      const sim = await simulation(PLANE, { diffusion: 0.2, initial: '100 * (x == 4) * (y == 4)' });
      await sim.run(2);
      return sim.field.u.get(4, 4);
    },
    within: 1e-3,
    hint: 'After one step, what do the middle and its four neighbours hold? Each neighbour then gives a share back.',
  },
  '1.3': {
    expected: async () => 2 / (await largestEigenvalue(CUBE)),
    hint: 'At the limit a site gives away exactly what it has.',
  },
  '1.4': {
    expected: async () => Math.log(1000) / Math.log(0.26 * (await largestEigenvalue(PLANE)) - 1),
    within: 0.1,
    hint: 'Solve $|g|^n = 1000$ for $n$.',
  },

  '2.1': {
    expected: async () => 1 - 0.3 * (await largestEigenvalue(LINE)),
    hint: 'Here $\\theta_x = \\pi$ and $\\theta_y = 0$. Mind the sign.',
  },
  '2.2': {
    expected: async () => 1 / (await largestEigenvalue(CUBE)),
    hint: 'You want $g = 0$ at $\\lambda_{\\max}$.',
  },
  '2.3': {
    expected: async () => 2 / (await largestEigenvalue({ ...LINE, x: 3 })),
    hint: 'A wave must fit the ring, so $\\theta$ is $0$ or $\\pm 2\\pi/3$.',
  },

  '3.1': {
    async expected() {
      const updates = Math.ceil((2.2 * (await largestEigenvalue(PLANE))) / 2);
      return [1 / updates, updates - 1];
    },
    hint: 'Find the least $n$ with $2.2/n < 1/4$. The first update is not an extra one.',
  },
  '3.2': { expected: growthFactorDiffusion, hint: 'Use $D\\tau/h^2$, with $\\tau$ in seconds.' },
  '3.3': {
    expected: async () => (await report(CUBE, { diffusion: await growthFactorDiffusion() })).substeps,
    within: 0,
    hint: 'It keeps the diffusion number at or under 0.14 in 3D. Round up.',
  },

  '4.1': {
    async expected() {
      const wave = await simulation(LINE, { diffusion: 0.2, initial: 'cos(_pi * x / 2)', timeSteps: 16 });
      await wave.run(3);
      return (16 * Math.abs(wave.field.u.get(0, 0) / Math.exp(-1.2) - 1)) / 0.002;
    },
    within: 0.1,
    hint: 'The error is proportional to $\\Delta t$, which is one over the number of parts.',
  },
  '4.2': {
    expected: async () => Math.ceil(0.9 * (await largestEigenvalue(LINE))),
    within: 0,
    hint: 'You need $1 - 4\\alpha \\ge 0$, with $\\alpha = D/n$.',
  },
  '4.3': {
    expected() {
      const squares = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => x * x + y * y));
      return squares.reduce((sum, square) => sum + square) / squares.length / 4;
    },
    hint: 'Find the mean of $r^2$ over the sites, the middle one included, and use $\\langle r^2 \\rangle = 4Dt$.',
  },

  '5.1': {
    trial: (step) => step([...ROWS[0]], 10),
    expected: () => afterOneStep([ROWS[0]], { diffusion: 10, timeScheme: 'BackwardEuler' }),
    within: 1e-3,
    hint: 'The neighbours come from the new values `v`. Only the site itself comes from the old ones, `u`.',
  },
  '5.2': {
    expected: async () => 2 - 0.2 * (await largestEigenvalue(PLANE)),
    hint: 'Diffusion and decay share an allowance of 2, and $\\lambda_{\\max} = 8$.',
  },
  '5.3': {
    async expected() {
      const settled = { additionalTerm: '9 - u^2', initial: '3', timeSteps: 100 };
      const { stiffness = NaN } = await report(PLANE, settled, 'ReactionDiffusionSolverFE');
      return Math.floor(Math.round(stiffness) / 2) + 1;
    },
    within: 0,
    hint: "Find $R'(3)$. At $z = -2$ exactly, a disturbance neither grows nor fades.",
  },
  '5.4': {
    expected: async () => Math.round((10 * (await largestEigenvalue(LINE))) / 2),
    within: 0,
    hint: 'Its multiplier is $(1 + z/2)/(1 - z/2)$, and the checkerboard has $z = -4D/n$.',
  },

  '6.1': {
    async expected() {
      const sim = await channel({ min: { derivative: -1 }, max: { derivative: 0 } });
      const ledger = sim.ledger('u');
      await sim.run(1);
      return -0.5 / ledger.totals.xMin;
    },
    hint: 'Use $J = -D\\,g$, with $D = 2$. Matter must flow towards $+x$.',
  },
  '6.2': {
    async expected() {
      const field = { diffusion: 1, decay: 0.05, secretion: { rate: { Medium: 0.02 } } };
      const sim = await simulation({ x: 10, y: 10, z: 1 }, field);
      await sim.run(300);
      return sim.field.u.total();
    },
    hint: 'Set the change of the total to zero. $D$ plays no part.',
  },
  '6.3': {
    async expected() {
      const sim = await channel({ min: { value: 0 }, max: { value: 0 } });
      await sim.run(100);
      const before = sim.field.u.total();
      await sim.run(100);
      return 100 / Math.log(before / sim.field.u.total());
    },
    within: 0.1,
    hint: 'Use $\\tau = L^2/(\\pi^2 D)$.',
  },

  '7.1': {
    expected() {
      let count = 1;
      while (Math.fround(count + 1) > count) count *= 2;
      return count;
    },
    within: 1e-3,
    hint: 'From where on is the gap between two numbers of single precision more than 1?',
  },
  '7.2': {
    async expected() {
      const { substeps } = await report(PLANE, { diffusion: 150 });
      let hours = 1;
      while (Math.fround(1 - Math.LN2 / (3600 * hours * substeps)) < 1) hours *= 1.001;
      return hours;
    },
    within: 0.05,
    hint: 'Set $k/653$ to half the gap below 1. The half-life is $\\ln 2/k$, in seconds.',
  },
  '7.3': {
    trial(decay) {
      const left = Number(decay(1e-8, 100_000));
      // The second number shows whether it has kept to single precision.
      return [left, left - Math.fround(left)];
    },
    expected: () => [Math.exp(-1e-3), 0],
    within: 1e-6,
    hint: 'Add each small change to `owed`, and not to `u`. Then move to `u` what it can take, and leave the rest in `owed`. Round each result.',
  },
};

/** Says whether an answer is right: a number, a list of numbers or a function. A wrong one gets a hint. */
export async function check(name: string, answer: unknown): Promise<object> {
  const exercise = EXERCISES[name];
  if (!exercise) throw new RangeError(`there is no exercise ${name}; give its number in quotes, as in '1.2'`);
  const { trial, expected, within = 0.02, hint } = exercise;
  const given = [trial && typeof answer === 'function' ? trial((...all) => answer(...all)) : answer].flat(2);
  if (given.some(Number.isNaN)) return markdown('*Put your answer in place of `NaN`, and run the cell again.*');

  const right = [await expected()].flat();
  const isClose = (value: unknown, i: number): boolean =>
    typeof value === 'number' && Math.abs(value - right[i]) <= within * Math.abs(right[i]);
  return markdown(given.length === right.length && given.every(isClose) ? '✓ **Correct.**' : `✗ **Not yet.** ${hint}`);
}

function markdown(text: string): object {
  return { [Symbol.for('Jupyter.display')]: () => ({ 'text/markdown': text, 'text/plain': text }) };
}

/** One field, `u`, on a periodic lattice. */
function simulation(dim: Model['dim'], field: Partial<FieldSpec>, solver: SolverName = 'DiffusionSolverFE') {
  const periodic = AXES.filter((axis) => dim[axis] > 1);
  return Simulation.create({ dim, periodic, solvers: [{ solver, fields: [{ name: 'u', ...field }] }] });
}

function betweenWalls(dim: Model['dim'], field: Partial<FieldSpec>) {
  return Simulation.create({ dim, solvers: [{ solver: 'DiffusionSolverFE', fields: [{ name: 'u', ...field }] }] });
}

function channel(x: NonNullable<FieldSpec['boundaries']>['x']) {
  return betweenWalls({ ...LINE, x: 40 }, { diffusion: 2, initial: '5', boundaries: { x } });
}

async function report(...model: Parameters<typeof simulation>) {
  return (await simulation(...model)).stability().of('u');
}

async function afterOneStep(rows: number[][], field: Partial<FieldSpec>): Promise<number[]> {
  const sim = await betweenWalls({ x: rows[0].length, y: rows.length, z: 1 }, field);
  sim.field.u.copyFrom(rows.flat());
  await sim.run(1);
  return Array.from(sim.field.u.toArray());
}

/** The λ of the shortest wave, from g = 1 − Dλ. */
async function largestEigenvalue(dim: Model['dim']): Promise<number> {
  return 16 * (1 - (await report(dim, { diffusion: 1 / 16 })).lowestMultiplier);
}

async function growthFactorDiffusion(): Promise<number> {
  return (await Units.create({ site: '4 um', step: '1 min' })).diffusion('10 um^2/s');
}
