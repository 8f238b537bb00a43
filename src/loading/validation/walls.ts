import { AXES, type Axis } from '../../lattice/geometry.js';
import { solvedFields, type SolvedField } from '../../model/fields.js';
import type { Findings } from '../../model/findings.js';
import type { Model } from '../../model/model.js';
import { EXPLICIT, STEADY } from '../../model/solver-families.js';
import { checkPeriodicAxis } from '../../model/lattice.js';

export function checkWalls(model: Model, findings: Findings): void {
  for (const solved of solvedFields(model)) {
    if (!solved.field.boundaries || ![...EXPLICIT, ...STEADY].includes(solved.solver.solver)) continue;
    for (const axis of AXES) checkAxis(model, solved, axis, findings);
  }
}

function checkAxis(model: Model, { solver, field, path }: SolvedField, axis: Axis, findings: Findings): void {
  const boundary = field.boundaries?.[axis];
  const here = [...path, 'boundaries', axis];
  const walls = typeof boundary === 'object' ? [boundary.min, boundary.max].filter((wall) => wall !== undefined) : [];
  const isExplicit = EXPLICIT.includes(solver.solver) || field.longTimeLimit;
  if (model.dim[axis] === 1) {
    // Templates put a no-flux or periodic plane on every axis, and a flat axis behaves as both.
    if (walls.some((wall) => 'value' in wall || wall.derivative !== 0)) {
      findings.warn(
        here,
        `the walls of "${field.name}" in ${axis} are ignored, since ${axis} has one site; remove them`,
      );
    }
  } else if (walls.length === 0) {
    if (isExplicit) checkPeriodicAxis(model, axis, here, findings);
    if (boundary !== 'periodic' && !model.periodic?.includes(axis)) {
      findings.warn(
        here,
        `"${field.name}" is periodic in ${axis} although the lattice has walls there, since \`boundaries\` leaves ` +
          `${axis} out; give that axis its walls, or say that it is periodic`,
      );
    }
  } else if (walls.length === 1 && isExplicit) {
    findings.warn(
      here,
      `"${field.name}" has only one wall in ${axis}, so the other end lets nothing through ` +
        '(CompuCell3D would wrap around there); give both ends',
    );
  }
}
