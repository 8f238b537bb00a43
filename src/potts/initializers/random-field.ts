import { AXES, siteCount } from '../../lattice/geometry.js';
import { formatCount } from '../../model/words.js';
import { count } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { requiredChild } from '../../settings/tags.js';
import { buildWall } from '../operations.js';
import { ZERO } from '../vectors.js';
import { boxSize, checkGrowth, grow, GROWTH, passOverStatistics, typeDealer } from './growth.js';
import type { InitializerKind } from './initializer.js';

const SETTINGS = {
  ...GROWTH,
  /** How many cells are scattered. */
  cells: requiredChild('ncells', count(1)),
};

/** Cells that grow from single sites, scattered over the medium of a box. */
export interface RandomFieldSpec extends ValuesOf<typeof SETTINGS> {
  initializer: 'RandomField';
}

export const randomField: InitializerKind<RandomFieldSpec> = {
  name: 'RandomField',
  settings: SETTINGS,
  otherTags: passOverStatistics,

  check(spec, { dim }, report) {
    checkGrowth(spec, dim, report);
    const size = boxSize(spec, dim);
    if (AXES.every((axis) => size[axis] > 0) && spec.cells > siteCount(size)) {
      report.error(['cells'], tooMany(spec.cells, siteCount(size)));
    }
  },

  layOut(spec, tissue, random) {
    const { grid } = tissue;
    const { cells, offset = ZERO, borderType } = spec;
    const size = boxSize(spec, grid.dim);
    const isWithin = (index: number, axis: keyof typeof size): boolean =>
      index >= offset[axis] && index < offset[axis] + size[axis];
    const free = new Int32Array(siteCount(size));
    let left = 0;
    grid.forEachSite((site, x, y, z) => {
      if (tissue.owners[site] === 0 && isWithin(x, 'x') && isWithin(y, 'y') && isWithin(z, 'z')) free[left++] = site;
    });
    if (cells > left) throw new RangeError(`RandomField comes after other initializers, and ${tooMany(cells, left)}`);

    const dealType = typeDealer(spec, cells, tissue, random);
    for (let i = 0; i < cells; i++) {
      const drawn = random.below(left);
      tissue.assign(free[drawn], tissue.newCell(dealType()));
      free[drawn] = free[--left];
    }
    grow(spec, tissue, random);
    if (borderType !== undefined) buildWall(tissue, tissue.cellTypes.idOf(borderType));
  },
};

function tooMany(cells: number, sites: number): string {
  return `${formatCount(cells)} cells do not fit in the ${formatCount(sites)} free sites of the box; give fewer`;
}
