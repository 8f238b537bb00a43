import { checkedCount, checkOptionNames } from '../../model/checks.js';
import { formatNumber } from '../../model/words.js';
import { cellFigure, cellMaps } from '../../plot/fields/cell-figure.js';
import { fieldFrames, type FieldState } from '../../plot/fields/field-figure.js';
import { isosurfaceFigures } from '../../plot/fields/isosurfaces.js';
import { planeOf, SLIDER_LIMITS, withSliceNote } from '../../plot/fields/slices.js';
import { FIELD_OPTIONS, isVolume, withNotes } from '../../plot/fields/subject.js';
import { animate } from '../../plot/figure/animation.js';
import type { Figure } from '../../plot/figure/figure.js';
import { evenlySpaced } from '../../plot/numbers.js';
import type { Recorder, Sample } from './recorder.js';
import { checkSubjects, forCells, forField, sideBySide, type PlotOptions } from './subjects.js';

export interface ReplayOptions extends PlotOptions {
  /** The most samples to show, evenly spaced. Default 64, and 16 for isosurfaces. */
  frames?: number;
}

/** Recorded fields or cells side by side, with a slider for time. Of a 3D lattice it shows a slice or isosurfaces. */
export function replay(
  recorder: Recorder,
  samples: readonly Sample[],
  names: readonly string[],
  options: ReplayOptions,
): Figure {
  checkOptionNames(options, [...FIELD_OPTIONS, 'columns', 'frames']);
  const { fieldNames, world } = recorder;

  checkSubjects(names, fieldNames);
  const inSpace = isVolume(options);
  const { frames = inSpace ? SLIDER_LIMITS.volumes : SLIDER_LIMITS.frames, ...look } = options;
  const shown = evenlySpaced(samples, checkedCount('frames', frames, 2));
  const planes = shown.map(({ cells }) => planeOf(cells!.grid, look, shown.length));
  const hasCells = shown.some(({ cells }) => cells!.ids.length > 1);
  const time = world.scale?.time;
  const values = shown.map(({ step }) => (time ? `${formatNumber(step * time.size)} ${time.unit}` : step));
  const noted = withNotes(
    inSpace ? look : withSliceNote(look, planes[0]),
    shown.length < samples.length && `${shown.length} of ${samples.length} samples`,
  );

  return sideBySide(names, noted, (name, each) => {
    const index = fieldNames.indexOf(name);
    const drawField = (): Figure[] => {
      const options = { title: name, ...forField(each, names) };
      if (inSpace)
        return isosurfaceFigures(
          shown.map(({ fields }) => fields[index]),
          options,
        );
      const states = shown.map(({ fields, cells }, i): FieldState => [
        fields[index],
        hasCells ? cells : undefined,
        planes[i],
      ]);
      return fieldFrames(states, options);
    };
    const drawCells = (): Figure[] => {
      const options = { title: 'Cells', ...forCells(each, names) };
      if (inSpace) return shown.map(({ cells }) => cellFigure(cells!, options));
      const states = shown.map(({ cells }, i) => [cells!, planes[i]] as const);
      return cellMaps(states, options);
    };
    return animate(index >= 0 ? drawField() : drawCells(), { label: time ? 'time' : 'step', values });
  });
}
