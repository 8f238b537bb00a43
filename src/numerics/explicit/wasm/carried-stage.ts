import { Field } from '../../../lattice/field.js';
import type { AxisBoundary, Wall } from '../../../lattice/boundary.js';
import { magnitudeOf } from '../../bounds.js';
import { elementwise } from '../../wasm/elementwise.js';
import { Workspace } from '../../workspace.js';
import type { Domain } from '../backend.js';
import type { Buffers } from '../buffers.js';
import { isTimed, type Stage, type Transport, type Update } from '../update.js';
import { CompiledStage, type RunnableStage } from './stage.js';

/** With fewer substeps, taking the increment off and putting it back costs more than it saves. */
const LEAST_REPEATS = 24;

/** Carrying takes 26 more bytes for each site, which would halve the largest lattice that fits in memory. */
const MOST_SITES = 2 ** 22;

/** The most runs in double precision before an increment that was too large is tried again. */
const LONGEST_WAIT = 64;

/** Whether a stage is one field's many substeps, in a double precision that nobody insisted on. */
export function canCarry(stage: Stage, { grid }: Domain): boolean {
  if (isTimed(stage) || stage.recurrence || grid.siteCount > MOST_SITES) return false;
  const { updates, repeats } = stage;
  const [{ field, transport, reaction }] = updates;
  const isWidened = field.precision === 'double' && field.asked !== 'double';
  return isWidened && repeats >= LEAST_REPEATS && updates.length === 1 && transport !== undefined && !reaction;
}

/**
 * A double field's substeps at nearly the speed of single ones. Transport is linear, so that of the starting values is
 * worked out once, and only the increment on them goes through the substeps. It is small, and single precision holds
 * the slow terms beside it. Where it turns out not to be small, the stage is run again in double precision.
 */
export async function carriedStage(stage: Stage, domain: Domain, buffers: Buffers): Promise<RunnableStage> {
  const { arena, grid } = domain;
  const [update] = stage.updates;
  const { field, transport } = update;
  const workspace = new Workspace(arena);
  const exact = workspace.allocate(Float64Array, grid.length);
  const [values, drift] = [0, 1].map(() => workspace.allocate(Float32Array, grid.length));
  const increment = new Field(field.name, grid, arena);

  const compile = (one: Update, repeats: number): Promise<CompiledStage> =>
    CompiledStage.compile({ updates: [one], repeats }, domain, buffers, true);
  const start = { values, drift };
  const stages = await Promise.all([
    compile({ field, transport }, 1),
    compile({ ...update, field: increment, transport: withBlankWalls(transport!), start }, stage.repeats - 1),
    // The last substep is a double one, so that held values and limits come out exactly.
    compile(update, 1),
    compile(update, stage.repeats),
  ]);
  const [transported, carried, last, whole] = stages;
  const [copy, split, join] = await Promise.all([
    elementwise(arena, { from: 'double', to: 'double' }, ({ from }) => ({ to: from })),
    elementwise(
      arena,
      { exact: 'double', moved: 'double', values: 'single', drift: 'single', increment: 'single' },
      ({ exact, moved }, lanes) => ({
        values: exact,
        drift: lanes.flushed(lanes.math.sub(moved, exact)),
        increment: lanes.all(0),
      }),
    ),
    elementwise(arena, { exact: 'double', increment: 'single', sum: 'double' }, ({ exact, increment }, { math }) => ({
      sum: math.add(exact, increment),
    })),
  ]);

  /** Takes all but the last substep, or leaves the field as it was and says so. */
  function carry(): boolean {
    const { rounding } = field;
    if (rounding.wait > 0) {
      rounding.wait--;
      return false;
    }
    copy({ from: field.values, to: exact });
    transported.run();
    split({ exact, moved: field.values, ...start, increment: increment.values });
    carried.run();
    const isSmall = magnitudeOf(carried.bounds(0)) <= rounding.greatestIncrement;
    if (isSmall) join({ exact, increment: increment.values, sum: field.values });
    else copy({ from: exact, to: field.values });
    rounding.wait = rounding.lastWait = isSmall ? 0 : Math.min(2 * rounding.lastWait + 1, LONGEST_WAIT);
    return isSmall;
  }

  let final = whole;
  return {
    run: () => (final = carry() ? last : whole).run(),
    bounds: (index) => final.bounds(index),
    dispose() {
      for (const part of [...stages, workspace]) part.dispose();
      arena.release(increment.values);
    },
  };
}

/** What the walls give is in the drift, so an increment sees the same kinds of wall with 0 for their numbers. */
function withBlankWalls(transport: Transport): Transport {
  const blank = (wall: Wall): Wall => ('value' in wall ? { value: 0 } : { derivative: 0 });
  const along = (axis: AxisBoundary): AxisBoundary =>
    axis === 'periodic' ? axis : { min: blank(axis.min), max: blank(axis.max) };
  const { x, y, z } = transport.boundaries;
  return { ...transport, boundaries: { x: along(x), y: along(y), z: along(z) } };
}
