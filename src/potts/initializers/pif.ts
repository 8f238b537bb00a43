import { AXES, type Point } from '../../lattice/geometry.js';
import { boxRows } from '../../model/data/boxes.js';
import type { Report } from '../../model/findings.js';
import type { BoxesSpec, CellBox } from '../../model/initializers.js';
import { offLattice } from '../../model/lattice.js';
import { cellType, count, integer } from '../../settings/scalars.js';
import { readBy } from '../../settings/setting.js';
import { list, object, optional } from '../../settings/shape.js';
import { oncePerTable, refuseMisfit } from '../../settings/tables.js';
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

export const pif: InitializerKind<BoxesSpec> = {
  name: 'PIF',
  settings: { boxes: readBy(list(BOX), () => []) },
  readFile: (steppable, { files, cellTypes, dim }) => files.boxes(steppable, cellTypes, dim),
  check: oncePerTable(check),
  layOut: layOutBoxes,
};

function check(spec: BoxesSpec, { dim }: { dim: Point }, report: Report): void {
  if (refuseMisfit(spec, dim, report)) return;
  const typeByLabel = new Map<number, string>();
  let row = 0;
  for (const { label, type, min, max } of boxRows(spec)) {
    if (report.isFull) return;
    const firstType = typeByLabel.get(label);
    if (firstType === undefined) typeByLabel.set(label, type);
    else if (firstType !== type) {
      report.warn(
        ['boxes', row],
        `the type "${type}" is ignored, since the label ${label} already has the type "${firstType}"; give this cell another label`,
      );
    }
    const reversed = AXES.find((axis) => min[axis] > max[axis]);
    const fault = reversed
      ? `the box runs backwards in ${reversed}, from ${min[reversed]} to ${max[reversed]}; give the low end first`
      : (offLattice(dim, min.x, min.y, min.z) ?? offLattice(dim, max.x, max.y, max.z));
    if (fault) report.error(['boxes', row], fault);
    row++;
  }
}

export function layOutBoxes(spec: BoxesSpec, tissue: Tissue): void {
  const { census, cellTypes } = tissue;
  const byLabel = new Map<number, Cell>();
  const taken = new Set<number>();
  for (const { label, type, cluster, min, max } of boxRows(spec)) {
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
