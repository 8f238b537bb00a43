import { AXES, type Point } from '../../lattice/geometry.js';
import { offLattice } from '../../model/lattice.js';
import { count } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { child, point } from '../../settings/tags.js';
import { divide, normalAlongAxis } from '../mitosis.js';
import { buildWall } from '../operations.js';
import { checkGrowth, grow, GROWTH, passOverStatistics, typeDealer } from './growth.js';
import type { InitializerKind } from './initializer.js';
import { fillBox } from './tiling.js';

/** No lattice has room for the cells of more. */
const MAX_DIVISIONS = 30;

const SETTINGS = {
  ...GROWTH,
  /** The middle of the first cell. Default: that of the lattice. */
  center: child('blobPos', point(count())),
  /** The size of the first cell before it grows. Default: one site. */
  size: child('initBlobSize', point(count())),
  /** Each halves every cell of more than two sites, across its length. Default 0. */
  divisions: child('ndiv', count(0, MAX_DIVISIONS)),
};

/** One cell that grows at random, and is then divided again and again. */
export interface RandomBlobSpec extends ValuesOf<typeof SETTINGS> {
  initializer: 'RandomBlob';
}

export const randomBlob: InitializerKind<RandomBlobSpec> = {
  name: 'RandomBlob',
  settings: SETTINGS,
  otherTags: passOverStatistics,

  check(spec, { dim }, report) {
    checkGrowth(spec, dim, report);
    const [, { x, y, z }] = firstBox(spec, dim);
    const fault = offLattice(dim, x, y, z);
    if (fault) report.error([spec.center ? 'center' : 'size'], `the first cell does not fit: ${fault}`);
  },

  layOut(spec, tissue, random) {
    const { divisions = 0, borderType } = spec;
    // The cells of an earlier initializer divide too.
    const dealType = typeDealer(spec, 2 ** divisions * (tissue.census.count + 1), tissue, random);
    fillBox(tissue, ...firstBox(spec, tissue.grid.dim), tissue.newCell(dealType()));
    grow(spec, tissue, random);
    for (let i = 0; i < divisions; i++) {
      for (const cell of tissue.cells.filter(({ volume }) => volume > 2)) {
        const child = divide(tissue, cell, normalAlongAxis(tissue, cell, 'minor'), random.pick([-1, 1]));
        if (child) child.type = dealType();
      }
    }
    if (borderType !== undefined) buildWall(tissue, tissue.cellTypes.idOf(borderType));
  },
};

/** The first cell's low and high corners. As in CompuCell3D, a size of 0 along any axis leaves only the low one. */
function firstBox({ center, size }: RandomBlobSpec, dim: Point): [min: Point, max: Point] {
  const [x, y, z] = AXES.map((axis) => Math.max(0, (center?.[axis] ?? dim[axis] >> 1) - ((size?.[axis] ?? 0) >> 1)));
  const isBox = size && AXES.every((axis) => size[axis] > 0);
  return [{ x, y, z }, isBox ? { x: x + size.x - 1, y: y + size.y - 1, z: z + size.z - 1 } : { x, y, z }];
}
