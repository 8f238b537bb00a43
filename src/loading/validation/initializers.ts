import { AXES, formatDim, type Point } from '../../lattice/geometry.js';
import type { ModelPath } from '../../model/diagnostics.js';
import type { Findings } from '../../model/findings.js';
import type { BlobSpec, BoxesSpec, UniformSpec } from '../../model/initializers.js';
import type { Model } from '../../model/model.js';
import { offLattice } from '../../model/lattice.js';

export function checkInitializers({ dim, initializers = [] }: Model, findings: Findings): void {
  initializers.forEach((spec, i) => {
    const path = ['initializers', i];
    if (spec.initializer === 'PIF') checkBoxes(spec, dim, path, findings);
    else if (spec.regions.length === 0) findings.warn(path, 'this initializer places no cells; give it `regions`');
    else if (spec.initializer === 'Blob') checkBlobs(spec, dim, path, findings);
    else checkUniform(spec, dim, path, findings);
  });
}

function checkUniform({ regions }: UniformSpec, dim: Point, path: ModelPath, findings: Findings): void {
  const outside = `the box reaches outside the ${formatDim(dim)} lattice`;
  regions.forEach(({ min, max }, i) => {
    for (const axis of AXES) {
      const [low, high] = ['min', 'max'].map((end) => [...path, 'regions', i, end, axis]);
      if (min[axis] < 0) findings.error(low, `${outside}; start ${axis} at 0 or more`);
      else if (max[axis] > dim[axis]) findings.error(high, `${outside}; end ${axis} at ${dim[axis]} or less`);
      else if (max[axis] <= min[axis]) {
        findings.warn(high, `the box holds no cells, since its end is exclusive; end ${axis} above ${min[axis]}`);
      }
    }
  });
}

function checkBlobs({ regions }: BlobSpec, dim: Point, path: ModelPath, findings: Findings): void {
  regions.forEach(({ radius }, i) => {
    if (!(2 * radius >= dim.x - 2)) return;
    findings.error(
      [...path, 'regions', i, 'radius'],
      `a blob of radius ${radius} does not fit in a lattice ${dim.x} sites wide; give less than ${(dim.x - 2) / 2}`,
    );
  });
}

function checkBoxes({ boxes }: BoxesSpec, dim: Point, path: ModelPath, findings: Findings): void {
  const typeByLabel = new Map<number, string>();
  for (let i = 0; i < boxes.length && !findings.isFull; i++) {
    const { label, type, min, max } = boxes[i];
    const firstType = typeByLabel.get(label);
    if (firstType === undefined) typeByLabel.set(label, type);
    else if (firstType !== type) {
      findings.warn(
        [...path, 'boxes', i],
        `the type "${type}" is ignored, since the label ${label} already has the type "${firstType}"; give this cell another label`,
      );
    }
    const reversed = AXES.find((axis) => min[axis] > max[axis]);
    const fault = reversed
      ? `the box runs backwards in ${reversed}, from ${min[reversed]} to ${max[reversed]}; give the low end first`
      : (offLattice(dim, min.x, min.y, min.z) ?? offLattice(dim, max.x, max.y, max.z));
    if (fault) findings.error([...path, 'boxes', i], fault);
  }
}
