import { AXES } from '../../lattice/geometry.js';
import type { Report } from '../../model/findings.js';
import type { CellBox } from '../../model/initializers.js';
import { offLattice } from '../../model/lattice.js';
import type { Model } from '../../model/model.js';
import { cellType, count, integer } from '../../settings/scalars.js';
import { readBy, type ValuesOf } from '../../settings/setting.js';
import { list, object, optional } from '../../settings/shape.js';
import { point } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import type { Tissue } from '../tissue.js';
import type { InitializerKind } from './initializer.js';
import { fillBox } from './tiling.js';

const BOX = object<CellBox>({
  label: count(),
  type: cellType,
  cluster: optional(count()),
  min: point(integer),
  max: point(integer),
});

const SETTINGS = {
  boxes: readBy(list(BOX), (steppable, { files }) => files.boxes(steppable.requiredChild('PIFName').value) ?? []),
};

/** The contents of a PIF file. Later boxes overwrite earlier ones. */
export interface BoxesSpec extends ValuesOf<typeof SETTINGS> {
  initializer: 'PIF';
}

export const pif: InitializerKind<BoxesSpec> = { name: 'PIF', settings: SETTINGS, check, layOut };

function check({ boxes }: BoxesSpec, { dim }: Model, report: Report): void {
  const typeByLabel = new Map<number, string>();
  for (let i = 0; i < boxes.length && !report.isFull; i++) {
    const { label, type, min, max } = boxes[i];
    const firstType = typeByLabel.get(label);
    if (firstType === undefined) typeByLabel.set(label, type);
    else if (firstType !== type) {
      report.warn(
        ['boxes', i],
        `the type "${type}" is ignored, since the label ${label} already has the type "${firstType}"; give this cell another label`,
      );
    }
    const reversed = AXES.find((axis) => min[axis] > max[axis]);
    const fault = reversed
      ? `the box runs backwards in ${reversed}, from ${min[reversed]} to ${max[reversed]}; give the low end first`
      : (offLattice(dim, min.x, min.y, min.z) ?? offLattice(dim, max.x, max.y, max.z));
    if (fault) report.error(['boxes', i], fault);
  }
}

function layOut({ boxes }: BoxesSpec, tissue: Tissue): void {
  const { census, cellTypes } = tissue;
  const byLabel = new Map<number, Cell>();
  const taken = new Set<number>();
  for (const { label, type, cluster, min, max } of boxes) {
    let cell = byLabel.get(label);
    if (!cell || !tissue.has(cell)) {
      const free = label > 0 && !taken.has(label) && !census.withId(label);
      // A label whose cell has been overwritten since its first box comes back as the same cell.
      cell = cell
        ? tissue.newCell(cell.type, cell.id, cell.clusterId)
        : tissue.newCell(cellTypes.idOf(type), free ? label : undefined, cluster);
      byLabel.set(label, cell);
      taken.add(cell.id);
    }
    fillBox(tissue, min, max, cell);
  }
}
