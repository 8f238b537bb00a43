import { AXES, extendedAxes, formatDim, siteCount, type Axis, type Point } from '../lattice/geometry.js';
import { solvedFields } from './fields.js';
import { Report, type Findings } from './findings.js';
import { LIMITS } from './limits.js';
import type { Model } from './model.js';
import { formatBytes, formatCount } from './words.js';

/** A site's owner, its type and its row in a table of neighbours. */
const CELL_BYTES = 8;
/** A field's values and the solver's working copies. */
const SOLVED_FIELD_BYTES = 12;
const EXTRA_FIELD_BYTES = { scalar: 4, vector: 12 };

/** A periodic hexagonal axis closes up only if its size is a multiple of this. */
const HEXAGONAL_MULTIPLE: Point = { x: 2, y: 2, z: 3 };

export function checkLattice(model: Model, findings: Findings): void {
  const { dim, latticeType, periodic = [] } = model;
  checkSize(model, findings);
  if (latticeType === 'hexagonal' && dim.z > 1 && (dim.x === 1 || dim.y === 1)) {
    findings.error(['dim'], `a flat hexagonal lattice must lie in xy, and this is ${formatDim(dim)}; make z 1`);
  }
  periodic.forEach((axis, i) => {
    if (dim[axis] !== 1) return checkPeriodicAxis(model, axis, new Report(findings, ['periodic', i]));
    findings.warn(['periodic', i], `the periodic boundary is ignored, since ${axis} has only one site; remove it`);
  });
}

export function checkPeriodicAxis({ dim, latticeType }: Model, axis: Axis, report: Report): void {
  const multiple = HEXAGONAL_MULTIPLE[axis];
  if (latticeType !== 'hexagonal' || !(dim[axis] % multiple > 0)) return;
  const size = Math.ceil(dim[axis] / multiple) * multiple;
  report.error(
    [],
    `a hexagonal lattice can be periodic in ${axis} only if that size is a multiple of ${multiple}, ` +
      `and it is ${dim[axis]}; make it ${size}, or give the axis walls`,
  );
}

/** About how much memory a model's arrays take. */
export function estimateBytes(model: Model): number {
  const { dim, extraFields = [] } = model;
  const paddedSites = extendedAxes(dim).reduce((sites, axis) => sites * (dim[axis] + 2), 1);
  const extraBytes = extraFields.reduce((bytes, { kind }) => bytes + EXTRA_FIELD_BYTES[kind], 0);
  const widths = solvedFields(model).reduce((sum, { field }) => sum + (field.precision === 'double' ? 2 : 1), 0);
  return paddedSites * (CELL_BYTES + SOLVED_FIELD_BYTES * widths + extraBytes);
}

function checkSize(model: Model, findings: Findings): void {
  const { dim } = model;
  // The schema has reported an axis that is too long by itself.
  if (AXES.some((axis) => dim[axis] > LIMITS.sites)) return;
  const bytes = estimateBytes(model);
  if (siteCount(dim) > LIMITS.sites) {
    findings.error(
      ['dim'],
      `the ${formatDim(dim)} lattice is too large: it has ${formatCount(siteCount(dim))} sites, and the limit is ` +
        `${formatCount(LIMITS.sites)}; use a smaller or coarser one`,
    );
  } else if (bytes > LIMITS.memoryBytes) {
    findings.error(
      ['dim'],
      `the ${formatDim(dim)} lattice and its fields need about ${formatBytes(bytes)} of memory, and the limit is ` +
        `${formatBytes(LIMITS.memoryBytes)}; use a smaller lattice or fewer fields`,
    );
  }
}

/** Why a site is off the lattice, or nothing if it is on it. */
export function offLattice(dim: Point, x: number, y: number, z: number): string | undefined {
  if (!(x < 0 || y < 0 || z < 0 || x >= dim.x || y >= dim.y || z >= dim.z)) return undefined;
  // The schema has reported a size that no lattice has.
  if (!AXES.every((axis) => Number.isInteger(dim[axis]) && dim[axis] > 0)) return undefined;
  const last = `(${dim.x - 1}, ${dim.y - 1}, ${dim.z - 1})`;
  return (
    `the site (${x}, ${y}, ${z}) is outside the ${formatDim(dim)} lattice, whose sites run from (0, 0, 0) to ${last}; ` +
    'move it or enlarge the lattice'
  );
}
