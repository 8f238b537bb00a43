import { binned } from './charts/histogram.js';
import { line } from './charts/series.js';
import { cellFigure, cellMaps } from './fields/cell-figure.js';
import { fieldFigure, fieldFrames } from './fields/field-figure.js';
import { isosurfaceFigures } from './fields/isosurfaces.js';
import { kymographFigure, profileFigure } from './fields/profile.js';
import { middleSlice, planeOf, SLIDER_LIMITS, withSliceNote } from './fields/slices.js';
import { FIELD_OPTIONS, isVolume, withNotes } from './fields/subject.js';
import { vectorFigure } from './fields/vector-figure.js';
import { animate } from './figure/animation.js';
import { Figure } from './figure/figure.js';
import { panels } from './figure/panels.js';

/** What a simulation draws with. It imports this as `'#figures'`, so that a run that draws nothing loads none of it. */
export const drawing = {
  animate,
  binned,
  cellFigure,
  cellMaps,
  FIELD_OPTIONS,
  fieldFigure,
  fieldFrames,
  Figure,
  isosurfaceFigures,
  isVolume,
  kymographFigure,
  line,
  middleSlice,
  panels,
  planeOf,
  profileFigure,
  SLIDER_LIMITS,
  vectorFigure,
  withNotes,
  withSliceNote,
};
