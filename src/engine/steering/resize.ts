import { AXES, siteCentre, siteCount, type Point } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';
import type { FloatArray } from '../../lattice/precision.js';
import { solvedFields } from '../../model/fields.js';
import { plus } from '../../potts/vectors.js';
import { diagnose } from '../diagnose.js';
import type { Engine } from '../engine.js';
import { allocatingFor } from '../out-of-memory.js';
import { frozen, withChanges } from './model-changes.js';
import { checkResize, stale, type ResizeRequest } from './resize-request.js';
import type { World } from '../world.js';
import { scalarPartsOf, restoreWorld, saveWorld, type WorldState } from '../world-state.js';

/** Moves a simulation into a new world of another size, the way a snapshot would. If that fails, nothing changes. */
export async function resize(engine: Engine, request: ResizeRequest): Promise<void> {
  const old = engine.world;
  checkResize(old, request);
  // The initial state is spent, and need not fit the new lattice.
  const spent = [['initializers'], ...solvedFields(old.model).map(({ path }) => [...path, 'initial'])];
  const changes = [{ path: ['dim'], value: request.dim }, ...spent.map((path) => ({ path, value: undefined }))];
  const model = frozen(withChanges(old.model, changes));
  engine.warnings.show((await diagnose(model, engine.steering.xml.document)).diagnostics);

  const world = await allocatingFor(model, () => engine.createWorld(model));
  await world.configure(model);
  const arrivals: (() => void)[] = [];
  for (const one of engine.participants) if (one.leaveWorld) arrivals.push(await one.leaveWorld());
  restoreWorld(world, moved(saveWorld(old), old.grid, request));
  for (const energy of engine.addedEnergies.values()) if (energy) world.potts.addEnergy(energy);
  engine.world = world;
  for (const arrive of arrivals) arrive();
  retire(old);
}

function moved(state: WorldState, grid: Grid, { dim, shift }: ResizeRequest): WorldState {
  const move = <Values extends FloatArray | Int32Array>(values: Values): Values => placed(values, grid, dim, shift);
  const { tissue, attachments } = state.potts;
  tissue.ids = move(tissue.ids);
  for (const cell of tissue.cells) {
    cell.centre.sumsAreStale = true;
    const at = cell.lastChange && plus(cell.lastChange.at, shift);
    const fits = at && AXES.every((axis) => at[axis] >= 0 && at[axis] < dim[axis]);
    cell.lastChange = fits ? { change: cell.lastChange!.change, at } : undefined;
  }
  const [from, to] = [siteCentre(grid.latticeType, 0, 0, 0), siteCentre(grid.latticeType, shift.x, shift.y, shift.z)];
  const inSpace = { x: to.x - from.x, y: to.y - from.y, z: to.z - from.z };
  for (const link of attachments.links) if (typeof link.to !== 'number') link.to.point = plus(link.to.point, inSpace);
  state.potts.frontier = null;
  for (const field of state.fields) field.bySite = field.bySite.map(move);
  for (const [name, values] of state.sources) state.sources.set(name, move(values));
  return state;
}

/** The values at their shifted places on the new lattice, whose other sites hold 0. */
function placed<Values extends FloatArray | Int32Array>(values: Values, grid: Grid, dim: Point, shift: Point): Values {
  const result = new (values.constructor as new (length: number) => Values)(siteCount(dim));
  let next = 0;
  grid.forEachSite((_, oldX, oldY, oldZ) => {
    const [x, y, z, value] = [oldX + shift.x, oldY + shift.y, oldZ + shift.z, values[next++]];
    if (x >= 0 && y >= 0 && z >= 0 && x < dim.x && y < dim.y && z < dim.z) result[x + dim.x * (y + dim.y * z)] = value;
  });
  return result;
}

/** A variable may still hold one of the old fields, and must not go on using it unawares. */
function retire({ fields, sources, tissue, dynamics }: World): void {
  for (const { solver } of dynamics.solvers) solver.dispose();
  tissue.clear();
  const parts = [...fields.all.values()].flatMap(({ field }) => scalarPartsOf(field));
  for (const part of [...parts, ...sources.used.values()]) Object.defineProperty(part, 'values', { get: stale });
}
