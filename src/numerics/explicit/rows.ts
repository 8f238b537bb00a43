import { extendedAxes, HEXAGONAL_PERIOD, type Axis, type Geometry, type Point } from '../../lattice/geometry.js';
import { classify } from '../../lattice/neighbourhood.js';

/** A grid as it lies in memory: columns make a row, and rows a layer, whichever axes those are. */
export class Rows {
  readonly columns: number;
  readonly rows: number;
  readonly layers: number;
  /** Rows of one kind have the same links. Here is one of each kind. */
  readonly examples: readonly { readonly row: number; readonly layer: number }[];
  private readonly axes: readonly Axis[];
  private readonly rowKinds: ReturnType<typeof classify>;
  private readonly layerKinds: ReturnType<typeof classify>;

  constructor({ dim, latticeType }: Geometry) {
    this.axes = extendedAxes(dim);
    [this.columns = 1, this.rows = 1, this.layers = 1] = this.axes.map((axis) => dim[axis]);
    const hexagonal = latticeType === 'hexagonal';
    this.rowKinds = classify(this.rows, 1, hexagonal ? HEXAGONAL_PERIOD.y : 1);
    this.layerKinds = classify(this.layers, 1, hexagonal ? HEXAGONAL_PERIOD.z : 1);
    this.examples = this.layerKinds.examples.flatMap((layer) => this.rowKinds.examples.map((row) => ({ row, layer })));
  }

  /** The index among `examples` of a row's kind. */
  kindOf(row: number, layer: number): number {
    return this.rowKinds.kinds[row] + this.rowKinds.examples.length * this.layerKinds.kinds[layer];
  }

  position(column: number, row: number, layer: number): Point {
    const along = (axis: Axis): number => [column, row, layer][this.axes.indexOf(axis)] ?? 0;
    return { x: along('x'), y: along('y'), z: along('z') };
  }
}
