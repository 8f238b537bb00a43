import type { Draft } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import type { Point } from '../../lattice/geometry.js';
import { cellType, choice, count, positive, real } from '../../settings/scalars.js';
import { readBy, type Reading, type ValueOf, type ValuesOf } from '../../settings/setting.js';
import { optional } from '../../settings/shape.js';
import { each, group, point, requiredAttribute, requiredChild } from '../../settings/tags.js';
import type { Tissue } from '../tissue.js';
import { ZERO } from '../vectors.js';
import type { InitializerKind } from './initializer.js';
import { checkHasRegions, cornersIn, tile, TILING } from './tiling.js';

const REGIONS = each(
  'Region',
  group({ ...TILING, center: requiredChild('Center', point(real)), radius: requiredChild('Radius', positive) }),
);

const ENGULFMENT = group({
  axis: requiredAttribute('EngulfmentCoordinate', choice('axis', ['x', 'y', 'z'])),
  cutoff: requiredAttribute('EngulfmentCutoff', count()),
  bottomType: requiredAttribute('BottomType', cellType),
  topType: requiredAttribute('TopType', cellType),
});

const SETTINGS = {
  /** The balls to fill with cubes of side `width`, `gap` apart, whose types are drawn from `types`. */
  regions: readBy(REGIONS, (tag, reading) => (tag.all('Region').length > 0 ? REGIONS.read : readBare)(tag, reading)),
  /** Gives every cell so far a new type: `topType` if it reaches `cutoff` along the axis, and otherwise `bottomType`. */
  engulfment: readBy(optional(ENGULFMENT), (steppable, reading) => {
    const tag = steppable.child('Engulfment');
    if (!tag || steppable.all('Region').length === 0) return tag && ENGULFMENT.read(tag, reading);
    return void tag.ignore(
      'has no effect beside a <Region>, as in CompuCell3D; give the blob a <Radius> of its own instead',
    );
  }),
};

/** Discs or balls that are tiled with square cells. */
export interface BlobSpec extends ValuesOf<typeof SETTINGS> {
  initializer: 'Blob';
}

export const blob: InitializerKind<BlobSpec> = {
  name: 'Blob',
  settings: SETTINGS,

  check({ regions }, { dim }, report) {
    checkHasRegions(regions, report);
    regions.forEach(({ radius }, i) => {
      if (!(2 * radius >= dim.x - 2)) return;
      report.error(
        ['regions', i, 'radius'],
        `a blob of radius ${radius} does not fit in a lattice ${dim.x} sites wide; give less than ${(dim.x - 2) / 2}`,
      );
    });
  },

  /** The tiles are counted from the lattice's origin, and a tile is kept if its low corner is within the radius. */
  layOut({ regions, engulfment }, tissue, random) {
    for (const region of regions) {
      const { center, radius } = region;
      const within = ({ x, y, z }: Point): boolean =>
        (x - center.x) ** 2 + (y - center.y) ** 2 + (z - center.z) ** 2 < radius ** 2;
      tile(region, cornersIn(region, ZERO, tissue.grid.dim, within), tissue, random);
    }
    if (engulfment) engulf(engulfment, tissue);
  },
};

function engulf({ axis, cutoff, bottomType, topType }: ValueOf<typeof ENGULFMENT>, tissue: Tissue): void {
  for (const cell of tissue.cells) {
    const isTop = tissue.sitesOf(cell).some((site) => tissue.grid.position(site)[axis] >= cutoff);
    cell.type = tissue.cellTypes.idOf(isTop ? topType : bottomType);
  }
}

/** The oldest form has no region: one blob in the middle, of the types with the first ids. */
function readBare(steppable: Tag, { dim, cellTypes }: Reading): Draft<ValueOf<typeof REGIONS>> {
  const radius = steppable.number('Radius');
  if (!radius) return [];
  const ids = /^yes$/i.test(steppable.child('CellSortInit')?.value.text ?? '') ? [1, 2] : [1];
  const types = ids.flatMap((id) => cellTypes.nameOf(id) ?? []);
  if (types.length < ids.length) steppable.error(`needs cell types with the ids ${ids.join(' and ')}; declare them`);
  const center = { x: Math.floor(dim.x / 2), y: Math.floor(dim.y / 2), z: Math.floor(dim.z / 2) };
  return [{ center, radius, types, width: steppable.number('Width'), gap: steppable.number('Gap') }];
}
