import type { Field } from '../../../lattice/field.js';
import { NEGLIGIBLE } from '../../../lattice/precision.js';
import { magnitudeOf, type Bounds } from '../../bounds.js';
import type { Domain } from '../backend.js';
import type { Buffers } from '../buffers.js';
import { singleError } from '../term-error.js';
import type { Reaction, Stage } from '../update.js';
import { CompiledStage, type RunnableStage } from './stage.js';

/** A field may leap within a run, before its bounds are read. No term may overflow if it leaps as far as this. */
const LEAP: Bounds = { lower: 2 ** 27, upper: 2 ** 28 };

/** Whether a stage has terms that single precision could serve, if its fields were of the right sizes. */
export function canReactInSingle({ updates }: Stage, domain: Domain): boolean {
  const fields = updates.map(({ field }) => field);
  const reactions = updates.flatMap(({ reaction }) => reaction ?? []);
  const boundsOf = (field: Field): Bounds | undefined => (fields.includes(field) ? LEAP : undefined);
  return (
    reactions.length > 0 &&
    fields.every(({ precision }) => precision === 'single') &&
    reactions.every((reaction) => errorOf(reaction, domain, boundsOf) < Infinity)
  );
}

/** Evaluates the terms in single precision for as long as the bounds that the last run left show that to be safe. */
export async function reactingStage(stage: Stage, domain: Domain, buffers: Buffers): Promise<RunnableStage> {
  const { updates } = stage;
  const narrow = updates.map(({ reaction, ...rest }) => ({
    ...rest,
    reaction: reaction && { ...reaction, precision: 'single' as const },
  }));
  const [double, single] = await Promise.all(
    [stage, { ...stage, updates: narrow }].map((each) => CompiledStage.compile(each, domain, buffers)),
  );
  const bounds = updates.map((_, update) => double.bounds(update));
  // Bounds move slowly, so most runs find the errors worked out already.
  const ranges = new Map<Field, Bounds>();
  let errors: number[] = [];

  function judge(last: CompiledStage): void {
    let hasMoved = false;
    for (let i = 0; i < updates.length; i++) {
      const { lower, upper } = (bounds[i] = last.bounds(i));
      const range = { lower: roundedOut(lower), upper: roundedOut(upper) };
      const known = ranges.get(updates[i].field);
      if (range.lower === known?.lower && range.upper === known.upper) continue;
      ranges.set(updates[i].field, range);
      hasMoved = true;
    }
    if (hasMoved)
      errors = updates.map(({ reaction }) => (reaction ? errorOf(reaction, domain, (field) => ranges.get(field)) : 0));
    for (let i = 0; i < updates.length; i++) {
      const { rounding } = updates[i].field;
      rounding.reactsInSingle = errors[i] <= rounding.termError * Math.max(magnitudeOf(bounds[i]), NEGLIGIBLE);
    }
  }

  return {
    run() {
      let chosen = single;
      for (let i = 0; i < updates.length; i++) if (!updates[i].field.rounding.reactsInSingle) chosen = double;
      chosen.run();
      judge(chosen);
    },
    bounds: (update) => bounds[update],
    dispose: () => [double, single].forEach((each) => each.dispose()),
  };
}

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** The last 19 of a single's 24 binary digits. */
const DROPPED = 2 ** 19 - 1;

/** A single, rounded away from 0 to five binary digits. */
function roundedOut(end: number): number {
  if (!Number.isFinite(end)) return NaN;
  float[0] = end;
  bits[0] = (bits[0] + DROPPED) & ~DROPPED;
  return float[0];
}

/** The most that single precision in a term can add to an update. */
function errorOf(
  { term, variables, scale }: Reaction,
  { grid, materials }: Domain,
  boundsOf: (field: Field) => Bounds | undefined,
): number {
  const error = singleError(term, (name) => {
    const meaning = variables.get(name)!;
    if (typeof meaning === 'function') return undefined;
    if (typeof meaning === 'object') return boundsOf(meaning);
    return { lower: 0, upper: meaning === 'material' ? materials.ids.at(-1)! : grid.dim[meaning] };
  });
  return error * materials.ids.reduce((most, id) => Math.max(most, Math.abs(scale[id])), 0);
}
