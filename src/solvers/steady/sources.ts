import type { Field } from '../../lattice/field.js';
import { entryFor, type CellTypes } from '../../model/cell-types.js';
import type { FieldSpec, OxygenParameters, SecretionSpec, Uptake } from '../../model/solvers.js';
import type { Tools } from '../../numerics/helmholtz/line-transform.js';
import { referenceKernels } from '../../numerics/helmholtz/reference-kernels.js';
import type { Secretions } from '../secretion.js';
import type { SolverContext } from '../solver.js';

/** Works out the sources of `count` sites along a row, from `site` on, in `into` from `index` on. */
export type RowPass = (into: Float64Array, index: number, site: number, count: number) => void;

export interface SteadySources {
  /** To be run in this order. The first one sets every entry. */
  readonly passes: readonly RowPass[];
  /** The value at which each type is held, or NaN. */
  readonly held?: Float64Array;
}

/** A type's source, given the last solution at the site and the source that it would otherwise have. */
type Response = (previous: number, otherwise: number) => number;

/** A steady field's sources, which read the last solution from it. With `tools`, they fill arrays of the arena only. */
export function steadySources(
  spec: FieldSpec,
  field: Field,
  context: SolverContext,
  secretions: Secretions,
  tools?: Tools,
): SteadySources {
  const { cellTypes, tissue } = context;
  const secretion: SecretionSpec = spec.scriptedSecretion || spec.oxygenSecretion ? {} : (spec.secretion ?? {});
  const { rate = cellTypes.table(() => 0), held, bySite: contact } = secretions.sources(secretion) ?? {};
  const responses = spec.oxygenSecretion
    ? responsesByType(spec.oxygenSecretion, oxygenRelease, cellTypes)
    : responsesByType(secretion.uptake, uptakeResponse, cellTypes);

  const passes = spec.scriptedSecretion ? [negated(field)] : [byType(rate, tissue.types, tools)];
  if (responses.some(Boolean) && !spec.scriptedSecretion) passes.push(responding(responses, field, tissue.types));
  passes.push(
    adding(() => contact),
    adding(() => context.sources?.get(field.name)?.values),
  );
  return { passes, held };
}

function byType(rate: Float64Array, types: Uint8Array, tools?: Tools): RowPass {
  const kernels = tools?.kernels ?? referenceKernels;
  const table = tools?.arena.allocate(Float64Array, rate.length) ?? new Float64Array(rate.length);
  table.set(rate);
  return (into, index, site, count) => kernels.lookUp(table, types, site, into, index, count);
}

function negated(field: Field): RowPass {
  return (into, index, site, count) => {
    const { values } = field;
    for (let i = 0; i < count; i++) into[index + i] = 0 - values[site + i];
  };
}

function responding(responses: readonly (Response | undefined)[], field: Field, types: Uint8Array): RowPass {
  return (into, index, site, count) => {
    const { values } = field;
    for (let i = 0; i < count; i++) {
      const respond = responses[types[site + i]];
      if (respond) into[index + i] = respond(values[site + i], into[index + i]);
    }
  };
}

function adding(addend: () => Float32Array | undefined): RowPass {
  return (into, index, site, count) => {
    const values = addend();
    if (values) for (let i = 0; i < count; i++) into[index + i] += values[site + i];
  };
}

function responsesByType<Entry>(
  entries: Record<string, Entry> | undefined,
  responseTo: (entry: Entry) => Response,
  cellTypes: CellTypes,
): (Response | undefined)[] {
  return Array.from({ length: cellTypes.count }, (_, id) => {
    const name = cellTypes.nameOf(id);
    const entry = name === undefined ? undefined : entryFor(entries, name);
    return entry && responseTo(entry);
  });
}

/** As in CompuCell3D, uptake takes the place of the type's secretion wherever there is something to take up. */
function uptakeResponse({ max = 0, relative = 0, michaelisMenten = 0 }: Uptake): Response {
  return (previous, secreted) => {
    if (!(previous > 0)) return secreted;
    return relative === 0 ? (-max * previous) / (previous + michaelisMenten) : -Math.min(max, relative * previous);
  };
}

/** What blood gives off: the dissolved oxygen, and what haemoglobin lets go along its Hill curve. */
function oxygenRelease({ bf, pblood, beta, n, Khem, alpha, Hb, delta }: OxygenParameters): Response {
  const saturation = (pressure: number): number => (pressure > 0 ? pressure ** n / (pressure ** n + Khem ** n) : 0);
  return (previous) => {
    const released = ((saturation(pblood) - saturation(beta * previous)) * Hb * delta) / alpha;
    return (bf / 60) * (pblood - beta * previous + released);
  };
}
