import { checkOptionNames } from '../../model/checks.js';
import { escapeLabel, labelText } from '../text.js';
import { encode } from './encode.js';
import { Figure } from './figure.js';
import type { Annotation, Attributes, Frame, Layout, Slider, Trace } from './plotly.js';
import { CONTROLS, SIZES, theme } from './theme.js';

export interface AnimationOptions {
  /** What the slider chooses, such as `step`. */
  label?: string;
  /** The slider's value at each figure. By default their subtitles if those differ, and otherwise 0, 1, 2… */
  values?: readonly (number | string)[];
  /** The index of the figure that shows at first, and in the PNG. By default the last. */
  start?: number;
}

const FRAME_MILLISECONDS = 120;

/** Figures with the same traces as one figure with a slider and a play button. The layout is that of `start`. */
export function animate(figures: readonly Figure[], options: AnimationOptions = {}): Figure {
  checkOptionNames(options, ['label', 'values', 'start']);
  const subtitles = figures.map(({ layout }) => layout.annotations.find(isSubtitle)?.text ?? '');
  // Such as the step, which would be wrong on all frames but one.
  const subtitlesChange = new Set(subtitles).size > 1;
  const named = subtitlesChange && !options.label && !options.values;
  const { values = figures.map((_, index) => (named ? labelText(subtitles[index]) : index)) } = options;
  const { label = named ? '' : 'frame', start = figures.length - 1 } = options;
  const shown = figures[start];
  if (!shown) throw new RangeError(`there is no figure ${start} to start from; there are ${figures.length}`);
  if (values.length !== figures.length)
    throw new RangeError(`values has ${values.length} entries; give ${figures.length}`);
  if (figures.some(({ data, frames }) => data.length !== shown.data.length || frames.length > 0)) {
    throw new RangeError('the figures of an animation need the same number of traces, and no slider of their own');
  }
  const changing = shown.data.map((_, index) => changingAttributes(figures.map(({ data }) => data[index])));
  const frames = figures.map(({ data }, frame): Frame => ({
    name: String(frame),
    data: data.map((trace, index) => Object.fromEntries(changing[index].map((key) => [key, trace[key] ?? null]))),
  }));
  const steps = values.map((value, frame) => ({ label: escapeLabel(String(value)), ...jumpTo([String(frame)], 0) }));
  const slider = { active: start, steps, currentvalue: { prefix: `${escapeLabel(label)} ` } };
  const annotations = shown.layout.annotations.filter((each) => !(subtitlesChange && isSubtitle(each)));
  return new Figure(shown.data, withControls({ ...shown.layout, annotations }, slider), frames);
}

const isSubtitle = ({ name }: Annotation): boolean => name === 'subtitle';

/** A layout made taller, to hold a slider and the play and pause buttons. */
export function withControls(layout: Layout, { active, steps, currentvalue }: Slider): Layout {
  const { ink, rule, grid, paper } = theme();
  const { margin, height } = layout;
  const place = { x: 0, y: 0, xanchor: 'left', yanchor: 'top' };
  const slider: Slider = {
    ...{ ...place, len: 1, active, steps, pad: { l: CONTROLS.buttons, t: margin.b - 6 } },
    ...{ bgcolor: grid, bordercolor: rule, activebgcolor: rule, ticklen: 0, minorticklen: 0, tickwidth: 0 },
    currentvalue: { prefix: currentvalue.prefix, xanchor: 'right', offset: 4, font: { size: SIZES.text, color: ink } },
    // The value above the slider says all that labels under it would.
    font: { size: 1, color: paper },
  };
  const buttons = [
    { label: '►', ...jumpTo(null, FRAME_MILLISECONDS) },
    { label: '❚❚', ...jumpTo([null], 0) },
  ];
  const menu = { type: 'buttons', direction: 'left', showactive: false, buttons, bordercolor: rule, ...place };
  return {
    ...layout,
    height: height + CONTROLS.room,
    margin: { ...margin, b: margin.b + CONTROLS.room },
    sliders: [slider],
    updatemenus: [{ ...menu, pad: { t: margin.b + 8 } }],
  };
}

/** What a control does. `null` plays all frames, and `[null]` pauses. */
function jumpTo(frames: (string | null)[] | null, duration: number): Attributes {
  const timing = { frame: { duration, redraw: true }, transition: { duration: 0 } };
  return { method: 'animate', args: [frames, { mode: 'immediate', fromcurrent: true, ...timing }] };
}

/** Frames hold only what differs between them, so cells that never move are stored once. */
function changingAttributes(versions: readonly Trace[]): string[] {
  const textOf = (value: unknown): string => JSON.stringify(encode(value));
  return [...new Set(versions.flatMap((trace) => Object.keys(trace)))].filter((key) => {
    const last = textOf(versions[versions.length - 1][key]);
    return key === 'type' || versions.some((trace) => textOf(trace[key]) !== last);
  });
}
