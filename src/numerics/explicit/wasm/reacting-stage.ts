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
  let last = double;
  // Bounds move slowly, so most runs find the errors worked out already.
  let ends: number[] = [];
  let errors: number[] = [];

  function judge(bounds: readonly Bounds[]): void {
    const present: number[] = [];
    for (const { lower, upper } of bounds) present.push(-roundedUp(-lower), roundedUp(upper));
    if (present.some((end, i) => end !== ends[i])) {
      ends = present;
      const wide = new Map(updates.map(({ field }, i) => [field, { lower: ends[2 * i], upper: ends[2 * i + 1] }]));
      errors = updates.map(({ reaction }) => (reaction ? errorOf(reaction, domain, (field) => wide.get(field)) : 0));
    }
    updates.forEach(({ field: { rounding } }, i) => {
      rounding.reactsInSingle = errors[i] <= rounding.termError * Math.max(magnitudeOf(bounds[i]), NEGLIGIBLE);
    });
  }

  return {
    run() {
      last = updates.every(({ field }) => field.rounding.reactsInSingle) ? single : double;
      last.run();
      judge(updates.map((_, index) => last.bounds(index)));
    },
    bounds: (update) => last.bounds(update),
    dispose: () => [double, single].forEach((each) => each.dispose()),
  };
}

/** To five binary digits. */
function roundedUp(size: number): number {
  const unit = 2 ** (Math.floor(Math.log2(size)) - 4);
  return size && Math.ceil(size / unit) * unit;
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
