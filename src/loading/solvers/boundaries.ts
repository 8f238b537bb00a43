import { oneForEach } from '../../cc3dml/patterns.js';
import type { Draft, Parts } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';
import { mentionsTime, TIME_NAMES } from '../../expression/time.js';
import { isString } from '../../model/checks.js';
import type { AxisBoundarySpec, FieldSpec, WallSpec } from '../../model/solvers.js';
import { formula, real } from '../../settings/scalars.js';
import { readBy } from '../../settings/setting.js';
import { either, has, object, oneOf, optional } from '../../settings/shape.js';
import { child } from '../../settings/tags.js';

/** CompuCell3D's manual prints this spelling, so many models have it. */
const MISSPELT_DERIVATIVE = 'ConstantDerivaive';

const AMOUNT = either((value) => typeof value === 'string' && mentionsTime(value), formula(TIME_NAMES), real);
const WALL = optional(
  either(
    has('derivative'),
    object<{ derivative: number | string }>({ derivative: AMOUNT }),
    object<{ value: number | string }>({ value: AMOUNT }),
  ),
);
const AXIS_BOUNDARY = optional(
  either(
    isString,
    oneOf('boundary', ['periodic']),
    object<{ min?: WallSpec; max?: WallSpec }>({ min: WALL, max: WALL }),
  ),
);

export const BOUNDARIES = child(
  'BoundaryConditions',
  readBy(object<Planes>({ x: AXIS_BOUNDARY, y: AXIS_BOUNDARY, z: AXIS_BOUNDARY }), readPlanes),
);

type Planes = NonNullable<FieldSpec['boundaries']>;

function readPlanes(section: Tag): Draft<Planes> {
  const planes = keyedBy(section.all('Plane'), 'Axis', { X: 'x', Y: 'y', Z: 'z' });
  return section.with(Object.fromEntries(planes.map(([axis, plane]) => [axis, plane.with(readPlane(plane))])));
}

function readPlane(plane: Tag): Parts<AxisBoundarySpec> {
  const periodic = plane.child('Periodic');
  const walls = plane.all('ConstantValue', 'ConstantDerivative', MISSPELT_DERIVATIVE);
  if (periodic) {
    for (const wall of walls) wall.overruledBy(periodic);
    return 'periodic';
  }
  const ends = keyedBy(walls, 'PlanePosition', { Min: 'min', Max: 'max' });
  return Object.fromEntries(ends.map(([end, wall]) => [end, wall.with(readWall(wall))]));
}

function readWall(wall: Tag): Parts<WallSpec> {
  if (wall.name === MISSPELT_DERIVATIVE) {
    wall.warn('is read as <ConstantDerivative>; correct the spelling, or CompuCell3D will make this axis periodic');
  }
  const written = wall.requiredAttribute('Value');
  const isFormula = mentionsTime(written.text) && !written.text.includes('{{');
  const amount = isFormula ? written.with(written.text) : written.number();
  return wall.name === 'ConstantValue' ? { value: amount } : { derivative: amount };
}

/** The first tag for each meaning of an attribute. */
function keyedBy(tags: Tag[], attribute: string, meanings: Record<string, string>): [string, Tag][] {
  const first = oneForEach(
    tags,
    'first',
    (tag) => tag.requiredAttribute(attribute).choice(attribute, meanings)?.value ?? '',
  );
  first.get('')?.accept();
  return [...first].filter(([key]) => key !== '');
}
