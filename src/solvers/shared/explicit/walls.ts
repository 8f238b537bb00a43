import { Grid } from '../../../lattice/grid.js';
import { formatNumber } from '../../../model/words.js';
import type { WallFlow } from '../../../stability/report.js';
import { callsPerStep, type Subject } from '../../../stability/subject.js';
import { describeWalls } from '../../../stability/walls/describe.js';
import { wallInflows, wallName } from '../../../stability/walls/flows.js';
import { boundariesOf } from '../boundaries.js';
import type { Scheme } from './scheme.js';

/** The walls of a field in one of the explicit solvers. */
export function explicitWalls(
  subject: Subject,
  { substeps, transport }: Pick<Scheme, 'substeps' | 'transport'>,
): WallFlow[] {
  const { geometry, field, state } = subject;
  const values = state?.fields.get(field.name)?.values;
  const inflows = wallInflows(state?.tissue.grid ?? new Grid(geometry), transport, state?.tissue.types, values);
  const updates = substeps * callsPerStep(subject);
  return describeWalls(transport.axes, boundariesOf(field, geometry), {
    holds: (value) =>
      `\`value: ${value}\`, one site outside, feeds edge sites that are below ${value} and drains those above: ` +
      `the medium gains ${formatNumber(updates * transport.diffusion[0], 3)} × (${value} − c) per step across each face.`,
    inflow: (side, wall) => ('value' in wall && !values ? undefined : updates * (inflows.get(wallName(side)) ?? 0)),
  });
}
