import { drawing } from '#figures';
import { checkedCount, checkOptionNames } from '../../model/checks.js';
import { formatNumber } from '../../model/words.js';
import type { FieldState } from '../../plot/fields/field-figure.js';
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
  checkOptionNames(options, [...drawing.FIELD_OPTIONS, 'columns', 'frames']);
  const { fieldNames, world } = recorder;

  checkSubjects(names, fieldNames);
  const inSpace = drawing.isVolume(options);
  const { frames = inSpace ? drawing.SLIDER_LIMITS.volumes : drawing.SLIDER_LIMITS.frames, ...look } = options;
  const shown = evenlySpaced(samples, checkedCount('frames', frames, 2));
  const planes = shown.map(({ cells }) => drawing.planeOf(cells!.grid, look, shown.length));
  const hasCells = shown.some(({ cells }) => cells!.ids.length > 1);
  const time = world.scale?.time;
  const values = shown.map(({ step }) => (time ? `${formatNumber(step * time.size)} ${time.unit}` : step));
  const noted = drawing.withNotes(
    inSpace ? look : drawing.withSliceNote(look, planes[0]),
    shown.length < samples.length && `${shown.length} of ${samples.length} samples`,
  );

  return sideBySide(names, noted, (name, each) => {
    const index = fieldNames.indexOf(name);
    const drawField = (): Figure[] => {
      const options = { title: name, ...forField(each, names) };
      if (inSpace)
        return drawing.isosurfaceFigures(
          shown.map(({ fields }) => fields[index]),
          options,
        );
      const states = shown.map(({ fields, cells }, i): FieldState => [
        fields[index],
        hasCells ? cells : undefined,
        planes[i],
      ]);
      return drawing.fieldFrames(states, options);
    };
    const drawCells = (): Figure[] => {
      const options = { title: 'Cells', ...forCells(each, names) };
      if (inSpace) return shown.map(({ cells }) => drawing.cellFigure(cells!, options));
      const states = shown.map(({ cells }, i) => [cells!, planes[i]] as const);
      return drawing.cellMaps(states, options);
    };
    return drawing.animate(index >= 0 ? drawField() : drawCells(), { label: time ? 'time' : 'step', values });
  });
}
