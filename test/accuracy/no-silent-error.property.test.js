import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DivergenceError, Simulation } from 'ficklab';
import { biologicalModels, realise } from '../support/biological-models.js';
import { referenceRun, referenceSteadyState, sizeOf } from '../support/reference-solution.js';
import { silenceWarnings } from '../support/still-models.js';

const DRAWS = Number(process.env.FICKLAB_DRAWS ?? 100);
const SEED = Number(process.env.FICKLAB_SEED ?? 13);

const WRONG = 0.02;
const BADLY_WRONG = 0.5;

/** A field that has faded is judged against this share of the largest size that it has had. */
const FADED = 0.1;

/** Advice on cost, or on the size of the sites, says nothing of an error against the same lattice. */
const BESIDE_THE_POINT = /which is slow|lattice is too coarse/;

/** The steps after which a run is judged. The first ones are its transient. */
function stepsOf({ long, diffusion }) {
  return long && diffusion < 3 ? [20, 100, 400] : [20, 30, 40];
}

/** For each of those steps, the error and what ficklab has said by then. */
async function trial(draw) {
  const { model, problem, steady } = realise(draw);
  const steps = steady ? [20] : stepsOf(draw);
  const references = steady ? [referenceSteadyState(problem)] : referenceRun(problem, steps);
  // Compiling takes longer than a short run.
  const sim = await Simulation.create(model, { backend: draw.diffusion > 1 || draw.long ? 'wasm' : 'js' });
  const advice = new Set(sim.stability().of('u').advice);
  const results = [];
  for (const [i, step] of steps.entries()) {
    const stopped = await sim.run(step - sim.mcs).then(
      () => false,
      (error) => error instanceof DivergenceError || Promise.reject(error),
    );
    const warnings = sim.diagnostics.map(({ message }) => message);
    if (stopped) return [...results, { step, error: Infinity, warnings: [...warnings, 'stopped'], advice: [] }];
    const { values, peak } = references[i];
    const gap = sizeOf(Array.from(sim.field.u.toArray(), (value, site) => value - values[site]));
    const error = gap && gap / Math.max(sizeOf(values), FADED * peak);
    if (error > WRONG) for (const note of sim.stability().of('u').advice) advice.add(note);
    results.push({ step, error, warnings, advice: [...advice].filter((note) => !BESIDE_THE_POINT.test(note)) });
  }
  return results;
}

function isSilent({ error, warnings, advice }) {
  return warnings.length === 0 && (!(error <= BADLY_WRONG) || (error > WRONG && advice.length === 0));
}

describe('a model from the ranges that biology has', function () {
  this.timeout(DRAWS * 2000);
  silenceWarnings();

  it(`is within 2% of a reference, or has said that it may not be (${DRAWS} draws)`, async () => {
    const counts = {
      right: 0,
      'right, with advice': 0,
      'right, with a warning': 0,
      'off, with advice': 0,
      'off, with a warning': 0,
    };
    const silent = [];
    for (const draw of fc.sample(biologicalModels, { seed: SEED, numRuns: DRAWS })) {
      const results = await trial(draw).catch((error) => [
        { error: NaN, warnings: [], advice: [], failure: error.message },
      ]);
      const { warnings, advice } = results.at(-1);
      const said = warnings.length > 0 ? ', with a warning' : advice.length > 0 ? ', with advice' : '';
      if (results.some(isSilent)) silent.push(JSON.stringify({ ...draw, ...results.find(isSilent) }));
      else counts[`${results.every(({ error }) => error <= WRONG) ? 'right' : 'off'}${said}`]++;
    }
    if (process.env.FICKLAB_DRAWS) console.table(counts);
    assert.deepEqual(silent, []);
    // A warning for every model would hold the property too.
    assert.ok(counts.right > DRAWS / 4, `only ${counts.right} draws were right with nothing said`);
  });
});
