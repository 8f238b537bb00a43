import { checkChoice, checkOptionNames } from '../../model/checks.js';
import { colouringOf } from '../colour/colouring.js';
import type { Figure } from '../figure/figure.js';
import { curveFigures } from './curves.js';
import { isosurfaceFigures } from './isosurfaces.js';
import { mapFigures } from './maps.js';
import type { Plane } from './plane.js';
import { sliced } from './slices.js';
import { FIELD_OPTIONS, isVolume, withNotes, type CellMap, type FieldPlotOptions, type Scalars } from './subject.js';
import { surfaceFigures } from './surface.js';
import { nonFiniteNote, viewOf } from './view.js';

/** A field with the cells over it, and the plane of them to show. */
export type FieldState = readonly [field: Scalars, cells: CellMap | undefined, plane: Plane];

/** A field as a line, a heatmap with cell outlines, slices with a slider, or whatever else the options ask for. */
export function fieldFigure(field: Scalars, cells: CellMap | undefined, options: FieldPlotOptions = {}): Figure {
  checkOptionNames(options, FIELD_OPTIONS);
  const titled = { title: field.name, ...options };
  if (isVolume(options)) return isosurfaceFigures([field], titled)[0];
  return sliced(field.grid, titled, (planes, noted) =>
    fieldFrames(
      planes.map((plane) => [field, cells, plane]),
      noted,
    ),
  );
}

/** A figure for each state, all with the same traces and one range of colours. */
export function fieldFrames(states: readonly FieldState[], options: FieldPlotOptions): Figure[] {
  const [[field, , plane]] = states;
  const { kind = 'heatmap' } = options;
  checkChoice('kind of figure', kind, ['heatmap', 'contours', 'surface', 'isosurfaces']);
  const isLine = field.grid.axes.length < 2;
  if (isLine && kind !== 'heatmap') throw new RangeError(`a 1D lattice has no ${kind}; leave out kind for a line`);
  if (options.levels !== undefined && kind !== 'contours')
    throw new TypeError("levels needs kind: 'contours' or 'isosurfaces'");

  const views = states.map((state) => viewOf(...state, options.site?.size));
  const colouring = colouringOf(
    views.map(({ values }) => values),
    options,
    field.name,
  );
  const noted = withNotes(
    options,
    plane.reduction(field.isCellLevel ? 'one site in' : 'means of'),
    nonFiniteNote(views),
  );
  return (isLine ? curveFigures : kind === 'surface' ? surfaceFigures : mapFigures)(views, colouring, noted);
}
