export const WIDGET_VIEW = 'application/vnd.jupyter.widget-view+json';

export type WidgetState = Readonly<Record<string, unknown>>;

/** The part of a state that names its model and view among those of ipywidgets. */
export function model(module: string, name: string, view: string, viewModule = module): WidgetState {
  return {
    _model_module: `@jupyter-widgets/${module}`,
    _model_module_version: '2.0.0',
    _model_name: name,
    _view_module: `@jupyter-widgets/${viewModule}`,
    _view_module_version: '2.0.0',
    _view_name: view,
  };
}
