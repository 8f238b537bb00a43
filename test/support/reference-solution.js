// The equation of one field on a small square lattice, solved in double precision. It shares no code with ficklab.

const AXES = ['x', 'y', 'z'];
const TOLERANCE = 1e-5;

/**
 * A problem has `dim`, `diffusion`, `walls` by axis (`'periodic'`, or `min` and `max`, each a `value` one site outside or
 * a `derivative`), `initial` and `held` by site (NaN where a site is free), and `gain(site, value)` for all else.
 */
function equationOf({ dim, diffusion, walls, held, gain }) {
  const strides = { x: 1, y: dim.x, z: dim.x * dim.y };
  const sides = held.map((_, site) =>
    AXES.filter((axis) => dim[axis] > 1).flatMap((axis) =>
      [-1, 1].map((direction) => {
        const at = Math.floor(site / strides[axis]) % dim[axis];
        const to = (at + direction + dim[axis]) % dim[axis];
        if (to === at + direction || walls[axis] === 'periodic') return { other: site + (to - at) * strides[axis] };
        const { value, derivative } = walls[axis][direction < 0 ? 'min' : 'max'];
        return value === undefined ? { rise: direction * derivative } : { value };
      }),
    ),
  );
  const isFree = (site) => Number.isNaN(held[site]);
  return {
    rates: (values) =>
      values.map((own, site) => {
        if (!isFree(site)) return 0;
        let rises = 0;
        for (const { other, value, rise } of sides[site]) rises += rise ?? (value ?? values[other]) - own;
        return diffusion * rises + gain(site, own);
      }),
    jacobian: (values, size) =>
      values.map((own, site) => {
        const row = new Float64Array(values.length);
        if (!isFree(site)) return row;
        const step = 1e-7 * (Math.abs(own) + 1e-3 * size);
        row[site] = (gain(site, own + step) - gain(site, own)) / step;
        for (const { other, rise } of sides[site]) {
          if (rise === undefined) row[site] -= diffusion;
          if (other !== undefined) row[other] += diffusion;
        }
        return row;
      }),
  };
}

/** Solves `(1 / time − jacobian) change = rates`. The diagonal dominates, so no pivots are needed. */
function implicitSolver(jacobian, time) {
  const rows = jacobian.map((row, i) => row.map((entry, j) => (i === j ? 1 / time : 0) - entry));
  const count = rows.length;
  for (let k = 0; k < count; k++) {
    for (let i = k + 1; i < count; i++) {
      const factor = (rows[i][k] /= rows[k][k]);
      if (factor !== 0) for (let j = k + 1; j < count; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return (change) => {
    for (let i = 0; i < count; i++) for (let j = 0; j < i; j++) change[i] -= rows[i][j] * change[j];
    for (let i = count - 1; i >= 0; i--) {
      for (let j = i + 1; j < count; j++) change[i] -= rows[i][j] * change[j];
      change[i] /= rows[i][i];
    }
    return change;
  };
}

/** Linearly implicit Euler steps. */
function advance({ rates }, jacobian, values, time, parts) {
  const solve = implicitSolver(jacobian, time / parts);
  for (let part = 0; part < parts; part++) {
    const change = solve(rates(values));
    values = values.map((value, site) => value + change[site]);
  }
  return values;
}

export const sizeOf = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

const withHeld = ({ held }, values) => values.map((value, site) => (Number.isNaN(held[site]) ? value : held[site]));

/** At each of some times, the `values` and the largest size so far. Steps are extrapolated to third order, and adapt. */
export function referenceRun(problem, times) {
  const equation = equationOf(problem);
  let values = withHeld(problem, problem.initial);
  let [now, step, peak] = [0, 1e-3, sizeOf(values)];
  return times.map((end) => {
    while (now < end) {
      const time = Math.min(step, end - now);
      const jacobian = equation.jacobian(values, peak || problem.scale);
      const [one, two, three] = [1, 2, 3].map((parts) => advance(equation, jacobian, values, time, parts));
      const next = three.map((value, i) => value + 3.5 * (value - two[i]) - 0.5 * (two[i] - one[i]));
      const gap = sizeOf(next.map((value, i) => value - (3 * three[i] - 2 * two[i])));
      const error = gap && gap / (TOLERANCE * Math.max(sizeOf(next), 1e-3 * peak));
      if (!(time > 1e-14)) throw new Error(`the reference is stuck at time ${now}`);
      if (error <= 1) [values, now, peak] = [next, now + time, Math.max(peak, sizeOf(next))];
      step = time * Math.min(4, Math.max(0.2, 0.8 * error ** (-1 / 3) || 0.2));
    }
    return { values, peak };
  });
}

/** By Newton's method, which rises from 0 to the solution where the losses are concave. */
export function referenceSteadyState(problem) {
  const equation = equationOf(problem);
  let values = withHeld(
    problem,
    problem.initial.map(() => 0),
  );
  for (let attempt = 0; attempt < 500; attempt++) {
    const last = values;
    values = advance(equation, equation.jacobian(values, sizeOf(values) || problem.scale), values, 1e30, 1);
    if (sizeOf(values.map((value, site) => value - last[site])) <= 1e-7 * sizeOf(values)) {
      return { values, peak: sizeOf(values) };
    }
  }
  throw new Error('the reference found no steady state');
}
