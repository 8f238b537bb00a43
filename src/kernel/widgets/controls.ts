import { significant } from '../../model/words.js';
import type { ControlHandle, ControlSpec, ControlValue } from '../../scripting/front-end.js';
import type { Output } from '../outputs/output.js';
import { model, WIDGET_VIEW, type WidgetState } from './models.js';
import type { Widgets } from './widgets.js';

/** In characters. Controls with labels up to this long line up. */
const LABEL_WIDTH = 12;

/** How one of ipywidgets' controls holds a value. */
interface Kind {
  readonly state: WidgetState;
  readonly styleModel: string;
  toState(value: ControlValue): WidgetState;
  fromState(state: WidgetState): unknown;
}

/** Shows a control. Where there are no widgets, as in a saved notebook, a line of text gives its value. */
export function showControl(
  spec: ControlSpec,
  onChange: (value: ControlValue) => void,
  output: Output,
  widgets: Widgets | undefined,
): ControlHandle {
  const asText = (value: ControlValue): Record<string, string> => ({
    'text/plain': `${spec.label} = ${value}${rangeOf(spec)}`,
  });
  if (!widgets) {
    const line = output.display(asText(spec.value));
    return { update: (value) => line.update(asText(value)) };
  }

  const kind = kindOf(spec);
  const layout = widgets.open({ ...model('base', 'LayoutModel', 'LayoutView'), width: '32em', max_width: '100%' });
  const style = widgets.open({
    ...model('controls', kind.styleModel, 'StyleView', 'base'),
    description_width: `${Math.max(LABEL_WIDTH, spec.label.length + 1)}ch`,
  });
  const parts = { description: spec.label, layout: `IPY_MODEL_${layout}`, style: `IPY_MODEL_${style}` };
  const id = widgets.open({ ...kind.state, ...kind.toState(spec.value), ...parts }, (changes) => {
    const value = kind.fromState(changes);
    if (value !== undefined && value !== null) onChange(value as ControlValue);
  });
  const view = { model_id: id, version_major: 2, version_minor: 0 };
  output.display({ ...asText(spec.value), [WIDGET_VIEW]: view });
  return { update: (value) => widgets.update(id, kind.toState(value)) };
}

function rangeOf({ options, min, max, log }: ControlSpec): string {
  if (options) return `  (one of ${options.join(', ')})`;
  return min === undefined || max === undefined ? '' : `  (${log ? 'logarithmic ' : ''}slider from ${min} to ${max})`;
}

function kindOf({ value, options, min, max, step, log }: ControlSpec): Kind {
  if (options) return menu(options);
  if (typeof value === 'boolean') return valueKind('Checkbox', 'CheckboxStyleModel', { indent: false });
  if (typeof value === 'string') return valueKind('Text', 'TextStyleModel', { continuous_update: false });
  if (min === undefined || max === undefined)
    return valueKind('FloatText', 'DescriptionStyleModel', { step: step ?? null });
  return log ? logSlider(Math.log10(min), Math.log10(max), step) : slider(value, min, max, step ?? stepFor(max - min));
}

function stepFor(range: number): number {
  return 10 ** Math.floor(Math.log10(range / 100));
}

function menu(options: readonly ControlValue[]): Kind {
  return {
    ...valueKind('Dropdown', 'DescriptionStyleModel', { _options_labels: options.map(String) }),
    toState: (value) => ({ index: options.indexOf(value) }),
    fromState: ({ index }) => options[index as number],
  };
}

function slider(value: number, min: number, max: number, step: number): Kind {
  const decimals = Math.max(...[value, min, step].map(decimalsOf));
  const state = { min, max, step, readout_format: `.${decimals}f` };
  return sliderKind(decimals === 0 ? 'IntSlider' : 'FloatSlider', state);
}

/** Its ends and its step are exponents, but its value is the number itself. By default whole steps reach the end. */
function logSlider(min: number, max: number, step = (max - min) / Math.round((max - min) / stepFor(max - min))): Kind {
  return sliderKind('FloatLogSlider', { base: 10, min, max, step, readout_format: '.3~g' });
}

function sliderKind(name: string, state: WidgetState): Kind {
  return {
    ...valueKind(name, 'SliderStyleModel', state),
    // The page adds up steps, and so sends 0.30000000000000004.
    fromState: ({ value }) => (typeof value === 'number' ? significant(value, 12) : undefined),
  };
}

function decimalsOf(value: number): number {
  const [digits, exponent] = significant(value, 6).toExponential().split('e');
  return Math.max(0, (digits.split('.')[1] ?? '').length - Number(exponent));
}

function valueKind(name: string, styleModel: string, state: WidgetState): Kind {
  return {
    state: { ...model('controls', `${name}Model`, `${name}View`), ...state },
    styleModel,
    toState: (value) => ({ value }),
    fromState: ({ value }) => value,
  };
}
