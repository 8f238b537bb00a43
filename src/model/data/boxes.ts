import type { Point } from '../../lattice/geometry.js';
import type { BoxesSpec, CellBox } from '../initializers.js';
import { BOX_COLUMNS, faceOf, GrowingColumn, tableBehind, type BoxColumn, type BoxList } from './tables.js';

const NO_CLUSTER = -1;

export function boxesSpecOf(table: BoxList): BoxesSpec {
  return faceOf<BoxesSpec>(table, { initializer: 'PIF', boxes: () => [...rowsOf(table)] });
}

/** Moves valid boxes into a table. */
export function packBoxes({ boxes }: Pick<BoxesSpec, 'boxes'>): BoxesSpec {
  const packer = new BoxPacker();
  for (const box of boxes) packer.add(box);
  return packer.finish();
}

/** Goes through boxes without keeping an object for each. */
export function boxRows(spec: BoxesSpec): Iterable<CellBox> {
  const table = tableBehind(spec);
  return table?.kind === 'boxes' ? rowsOf(table) : spec.boxes;
}

function* rowsOf({
  cluster,
  label,
  type,
  typeNames,
  xLow,
  xHigh,
  yLow,
  yHigh,
  zLow,
  zHigh,
}: BoxList): Generator<CellBox> {
  for (let row = 0; row < label.length; row++) {
    const box: CellBox = {
      label: label[row],
      type: typeNames[type[row]],
      min: { x: xLow[row], y: yLow[row], z: zLow[row] },
      max: { x: xHigh[row], y: yHigh[row], z: zHigh[row] },
    };
    if (cluster[row] !== NO_CLUSTER) box.cluster = cluster[row];
    yield box;
  }
}

export class BoxPacker {
  private readonly columns = eachColumn(() => new GrowingColumn(Int32Array));
  private readonly types = new Map<string, number>();

  add({ cluster = NO_CLUSTER, label, type, min, max }: CellBox): void {
    const { columns, types } = this;
    // A name that was cut from a file would keep all its text alive.
    if (!types.has(type)) types.set([...type].join(''), types.size);
    columns.cluster.push(cluster);
    columns.label.push(label);
    columns.type.push(types.get(type)!);
    columns.xLow.push(min.x);
    columns.xHigh.push(max.x);
    columns.yLow.push(min.y);
    columns.yHigh.push(max.y);
    columns.zLow.push(min.z);
    columns.zHigh.push(max.z);
  }

  finish(dim?: Point): BoxesSpec {
    const columns = eachColumn((name) => this.columns[name].finish());
    return boxesSpecOf({ kind: 'boxes', typeNames: [...this.types.keys()], ...columns, ...(dim && { dim }) });
  }
}

function eachColumn<Column>(make: (name: BoxColumn) => Column): Record<BoxColumn, Column> {
  return Object.fromEntries(BOX_COLUMNS.map((name) => [name, make(name)])) as Record<BoxColumn, Column>;
}
