import type { ByType } from '../../model/cell-types.js';
import { amountOf } from '../../model/fields.js';
import type { AxisBoundarySpec, FieldSpec, SecretionSpec, WallSpec } from '../../model/solvers.js';
import { wallOf } from './boundaries.js';

/** A field whose rates are per unit of time and length, for calls that cover `time` and sites of size `length`. */
export function inCallsAndSites(field: FieldSpec, time: number, length: number): FieldSpec {
  const { diffusion = 0, decay = 0, diffusionByType, decayByType, additionalTerm, secretion, boundaries } = field;
  const spread = time / length ** 2;
  return {
    ...field,
    diffusion: diffusion * spread,
    decay: decay * time,
    diffusionByType: mapped(diffusionByType, (constant) => constant * spread),
    decayByType: mapped(decayByType, (constant) => constant * time),
    additionalTerm: additionalTerm?.trim() ? times(time, additionalTerm) : undefined,
    secretion: secretion && secretionOver(time, secretion),
    boundaries: mapped(boundaries as ByType<AxisBoundarySpec> | undefined, (walls) =>
      typeof walls === 'object' ? { min: slopeOver(length, walls.min), max: slopeOver(length, walls.max) } : walls,
    ),
  };
}

function secretionOver(time: number, { rate, uptake, onContact, constantConcentration }: SecretionSpec): SecretionSpec {
  return {
    rate: mapped(rate, (amount) => amount * time),
    uptake: mapped(uptake, ({ max = 0, relative = 0 }) => ({ max: max * time, relative: relative * time })),
    onContact: onContact?.map((rule) => ({ ...rule, rate: rule.rate * time })),
    constantConcentration,
  };
}

function slopeOver(length: number, wall: WallSpec | undefined): WallSpec | undefined {
  if (!wall || 'value' in wall || length === 1) return wall;
  const slope = amountOf(wall);
  return typeof slope === 'string' ? { derivative: times(length, slope) } : wallOf(wall, length);
}

function times(factor: number, formula: string): string {
  return factor === 1 ? formula : `${factor} * (${formula})`;
}

function mapped<Entry>(entries: ByType<Entry> | undefined, change: (entry: Entry) => Entry): ByType<Entry> | undefined {
  return entries && Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, change(entry)]));
}
