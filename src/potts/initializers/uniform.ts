import { AXES, formatDim } from '../../lattice/geometry.js';
import { integer } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { each, group, point, requiredChild } from '../../settings/tags.js';
import type { InitializerKind } from './initializer.js';
import { checkHasRegions, cornersIn, tile, TILING } from './tiling.js';

const SETTINGS = {
  /** `max` is exclusive. */
  regions: each(
    'Region',
    group({ ...TILING, min: requiredChild('BoxMin', point(integer)), max: requiredChild('BoxMax', point(integer)) }),
  ),
};

/** Boxes that are tiled with square cells. */
export interface UniformSpec extends ValuesOf<typeof SETTINGS> {
  initializer: 'Uniform';
}

export const uniform: InitializerKind<UniformSpec> = {
  name: 'Uniform',
  settings: SETTINGS,

  check({ regions }, { dim }, report) {
    checkHasRegions(regions, report);
    const outside = `the box reaches outside the ${formatDim(dim)} lattice`;
    regions.forEach(({ min, max }, i) => {
      for (const axis of AXES) {
        const [low, high] = ['min', 'max'].map((end) => ['regions', i, end, axis]);
        if (min[axis] < 0) report.error(low, `${outside}; start ${axis} at 0 or more`);
        else if (max[axis] > dim[axis]) report.error(high, `${outside}; end ${axis} at ${dim[axis]} or less`);
        else if (max[axis] <= min[axis]) {
          report.warn(high, `the box holds no cells, since its end is exclusive; end ${axis} above ${min[axis]}`);
        }
      }
    });
  },

  layOut({ regions }, tissue, random) {
    for (const region of regions) tile(region, cornersIn(region, region.min, region.max), tissue, random);
  },
};
