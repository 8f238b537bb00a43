import type { Publish } from '../outputs/output.js';
import { model, type WidgetState } from './models.js';
import { savedControlIds } from './saved-controls.js';

const WIDGET_TARGET = 'jupyter.widget';
/** Through this a front end that has been reloaded asks for all widgets at once. */
const CONTROL_TARGET = 'jupyter.widget.control';
const PROTOCOL_VERSION = '2.1.0';

/** For a control of an earlier kernel, in whose place JupyterLab would print "model not found". */
const EXPIRED: WidgetState = {
  ...model('controls', 'TextModel', 'TextView'),
  disabled: true,
  placeholder: 'Run the cell to bring this control back',
};

export interface CommContent {
  readonly comm_id: string;
  readonly target_name?: string;
  readonly data?: { readonly method?: string; readonly state?: WidgetState };
}

interface Widget {
  state: WidgetState;
  readonly cellId: string | undefined;
  readonly onChange?: (changes: WidgetState) => void;
}

/** The kernel's half of Jupyter's widget protocol: each widget is a state that a comm keeps in step with the page. */
export class Widgets {
  private readonly widgets = new Map<string, Widget>();
  private cellId: string | undefined;

  constructor(
    private readonly publish: Publish,
    private readonly notebookPath: () => string | undefined,
  ) {}

  /** Running a cell again clears its outputs, so its widgets go, and with them all that their callbacks hold. */
  startCell(cellId: string | undefined): void {
    this.cellId = cellId;
    for (const [id, widget] of this.widgets) if (cellId !== undefined && widget.cellId === cellId) this.close(id);
  }

  open(state: WidgetState, onChange?: Widget['onChange']): string {
    const id = crypto.randomUUID();
    this.widgets.set(id, { state, onChange, cellId: this.cellId });
    const content = { comm_id: id, target_name: WIDGET_TARGET, data: { state, buffer_paths: [] } };
    this.publish('comm_open', content, { version: PROTOCOL_VERSION });
    return id;
  }

  update(id: string, changes: WidgetState): void {
    if (this.change(id, changes)) this.send(id, { method: 'update', state: changes });
  }

  /** The open comms, as `comm_info_reply` lists them. A page asks for them one by one if the kernel was slow to start. */
  list(target = WIDGET_TARGET): Record<string, { target_name: string }> {
    const ids = target === WIDGET_TARGET ? [...this.allStates().keys()] : [];
    return Object.fromEntries(ids.map((id) => [id, { target_name: WIDGET_TARGET }]));
  }

  receive(type: string, { comm_id: id, target_name: target, data }: CommContent): void {
    if (type === 'comm_close') this.widgets.delete(id);
    else if (type === 'comm_open' && target !== CONTROL_TARGET) this.close(id);
    else if (data?.method === 'request_states') this.send(id, { method: 'update_states', states: this.states() });
    else if (data?.method === 'request_state') this.sendState(id);
    else if (data?.method === 'update' && data.state) {
      const widget = this.change(id, data.state);
      if (widget) this.send(id, { method: 'echo_update', state: data.state });
      widget?.onChange?.(data.state);
    }
  }

  private change(id: string, changes: WidgetState): Widget | undefined {
    const widget = this.widgets.get(id);
    if (widget) widget.state = { ...widget.state, ...changes };
    return widget;
  }

  private allStates(): Map<string, WidgetState> {
    const expired = savedControlIds(this.notebookPath()).map((id) => [id, EXPIRED] as const);
    return new Map([...expired, ...[...this.widgets].map(([id, { state }]) => [id, state] as const)]);
  }

  private sendState(id: string): void {
    const state = this.widgets.get(id)?.state ?? this.allStates().get(id);
    if (state) this.send(id, { method: 'update', state });
  }

  private states(): Record<string, object> {
    const entries = [...this.allStates()].map(([id, state]): [string, object] => [
      id,
      {
        model_name: state._model_name,
        model_module: state._model_module,
        model_module_version: state._model_module_version,
        state,
      },
    ]);
    return Object.fromEntries(entries);
  }

  private send(id: string, data: object): void {
    this.publish('comm_msg', { comm_id: id, data: { ...data, buffer_paths: [] } });
  }

  private close(id: string): void {
    this.widgets.delete(id);
    this.publish('comm_close', { comm_id: id, data: {} });
  }
}
