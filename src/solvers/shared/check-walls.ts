import { AXES, type Axis } from '../../lattice/geometry.js';
import type { Report } from '../../model/findings.js';
import { checkPeriodicAxis } from '../../model/lattice.js';
import type { Model } from '../../model/model.js';
import type { FieldSpec, SolverSpec } from '../../model/solvers.js';

/** `isExplicit` says whether a field has the walls of `boundariesOf`, as in the explicit solvers. */
export function checkWalls(
  { fields }: SolverSpec,
  model: Model,
  report: Report,
  isExplicit: (field: FieldSpec) => boolean = () => true,
): void {
  fields.forEach((field, i) => {
    if (!field.boundaries) return;
    for (const axis of AXES)
      checkAxis(model, field, axis, isExplicit(field), report.within('fields', i, 'boundaries', axis));
  });
}

function checkAxis(model: Model, field: FieldSpec, axis: Axis, isExplicit: boolean, report: Report): void {
  const boundary = field.boundaries?.[axis];
  const walls = typeof boundary === 'object' ? [boundary.min, boundary.max].filter((wall) => wall !== undefined) : [];
  if (model.dim[axis] === 1) {
    // Templates put a no-flux or periodic plane on every axis, and a flat axis behaves as both.
    if (walls.some((wall) => 'value' in wall || wall.derivative !== 0)) {
      report.warn([], `the walls of "${field.name}" in ${axis} are ignored, since ${axis} has one site; remove them`);
    }
  } else if (walls.length === 0) {
    if (isExplicit) checkPeriodicAxis(model, axis, report);
    if (boundary !== 'periodic' && !model.periodic?.includes(axis)) {
      report.warn(
        [],
        `"${field.name}" is periodic in ${axis} although the lattice has walls there, since \`boundaries\` leaves ` +
          `${axis} out; give that axis its walls, or say that it is periodic`,
      );
    }
  } else if (walls.length === 1 && isExplicit) {
    report.warn(
      [],
      `"${field.name}" has only one wall in ${axis}, so the other end lets nothing through ` +
        '(CompuCell3D would wrap around there); give both ends',
    );
  }
}
