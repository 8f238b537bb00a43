import type { Field } from '../../lattice/field.js';
import type { FloatArray } from '../../lattice/precision.js';
import type { FieldSpec, SecretionSpec } from '../../model/solvers.js';
import type { Tools } from '../../numerics/helmholtz/direct-solver.js';
import { referenceKernels } from '../../numerics/helmholtz/reference-kernels.js';
import type { Secretions } from '../shared/secretion.js';
import type { SolverContext } from '../solver.js';
import { responds, responsesOf, type Response } from './responses.js';

/** Works out the sources of `count` sites along a row, from `site` on, in `into` from `index` on. */
export type RowPass = (into: Float64Array, index: number, site: number, count: number) => void;

export interface SteadySources {
  /** To be run in this order. The first one sets every entry. */
  readonly passes: readonly RowPass[];
  /** The value at which each type is held, or NaN. */
  readonly held?: Float64Array;
  /** For each type, whether it is certain for now that its sites have no source and are not held. */
  idleTypes(): boolean[];
}

/** A steady field's sources, which read the last solution from it. With `tools`, they fill arrays of the arena only. */
export function steadySources(
  spec: FieldSpec,
  field: Field,
  context: Pick<SolverContext, 'cellTypes' | 'tissue' | 'sources'>,
  secretions: Secretions,
  tools?: Tools,
): SteadySources {
  const { cellTypes, tissue } = context;
  const secretion: SecretionSpec = spec.scriptedSecretion || spec.oxygenSecretion ? {} : (spec.secretion ?? {});
  const { rate = cellTypes.table(() => 0), held, bySite: contact } = secretions.sources(secretion) ?? {};

  const passes = spec.scriptedSecretion ? [negated(field)] : [byType(rate, tissue.types, tools)];
  // A long-time limit solves for its responses together with the field.
  const responses = responds(spec) && !spec.longTimeLimit ? responsesOf(spec, cellTypes) : undefined;
  if (responses) passes.push(responding(responses, field, tissue.types));
  const addends = [() => contact, () => context.sources?.get(field.name)?.values];
  passes.push(...addends.map(adding));

  function idleTypes(): boolean[] {
    const variesBySite = spec.scriptedSecretion || addends.some((addend) => addend());
    return Array.from(
      rate,
      (own, id) => !variesBySite && own === 0 && !responses?.[id] && !Number.isFinite(held?.[id]),
    );
  }
  return { passes, held, idleTypes };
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

function adding(addend: () => FloatArray | undefined): RowPass {
  return (into, index, site, count) => {
    const values = addend();
    if (values) for (let i = 0; i < count; i++) into[index + i] += values[site + i];
  };
}
