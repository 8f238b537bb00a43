// The attributes of a Plotly figure that ficklab writes and draws. Any other is passed on to Plotly.

export const PLOTLY_MIME = 'application/vnd.plotly.v1+json';

export interface Attributes {
  [attribute: string]: unknown;
}

export interface Font extends Attributes {
  size?: number;
  color?: string;
  family?: string;
  weight?: number;
}

export interface Title extends Attributes {
  text?: string;
  font?: Font;
}

export interface Line extends Attributes {
  color?: string;
  width?: number;
  dash?: string;
}

export interface Axis extends Attributes {
  title?: Title;
  type?: string;
  /** On a log axis, the exponents of ten. */
  range?: number[];
  domain?: number[];
  anchor?: string;
  scaleanchor?: string;
  showgrid?: boolean;
  tickvals?: number[];
  ticktext?: string[];
  tickfont?: Font;
  nticks?: number;
}

export interface ErrorBars extends Attributes {
  type?: string;
  array?: ArrayLike<number>;
  arrayminus?: ArrayLike<number>;
  value?: number;
  valueminus?: number;
  color?: string;
  thickness?: number;
  width?: number;
}

export interface ColourBar extends Axis {
  x?: number;
  y?: number;
  len?: number;
}

export type ColourScale = [position: number, colour: string][];

export interface Trace extends Attributes {
  type?: string;
  name?: string;
  x?: ArrayLike<number | string>;
  y?: ArrayLike<number | string>;
  z?: ArrayLike<number> | ArrayLike<number>[];
  x0?: number;
  dx?: number;
  y0?: number;
  dy?: number;
  mode?: string;
  line?: Line;
  marker?: Attributes & { color?: string; size?: number; symbol?: string };
  error_x?: ErrorBars;
  error_y?: ErrorBars;
  fill?: string;
  fillcolor?: string;
  color?: string;
  opacity?: number;
  visible?: boolean | string;
  showlegend?: boolean;
  showscale?: boolean;
  colorscale?: ColourScale | string;
  colorbar?: ColourBar;
  zmin?: number;
  zmax?: number;
  cmin?: number;
  cmax?: number;
  contours?: Attributes & { start?: number; end?: number; size?: number };
  xaxis?: string;
  yaxis?: string;
  scene?: string;
  legend?: string;
}

export interface Annotation extends Attributes {
  text?: string;
  x?: number;
  y?: number;
  xref?: string;
  yref?: string;
  xanchor?: string;
  yanchor?: string;
  xshift?: number;
  yshift?: number;
  font?: Font;
}

export interface Legend extends Attributes {
  xanchor?: string;
  yanchor?: string;
  bgcolor?: string;
  font?: Font;
  x?: number;
  y?: number;
}

export interface Vector {
  x: number;
  y: number;
  z: number;
}

export interface Scene extends Attributes {
  domain?: { x: number[]; y: number[] };
  xaxis?: Axis;
  yaxis?: Axis;
  zaxis?: Axis;
  aspectratio?: Vector;
  camera?: Attributes & { eye?: Vector; center?: Vector };
}

export interface Slider extends Attributes {
  active: number;
  steps: (Attributes & { label: string })[];
  currentvalue: Attributes & { prefix: string };
}

export interface Margin {
  l: number;
  r: number;
  t: number;
  b: number;
}

export interface Layout extends Attributes {
  width: number;
  height: number;
  margin: Margin;
  title: Title;
  font: Font;
  paper_bgcolor: string;
  plot_bgcolor: string;
  xaxis: Axis;
  yaxis: Axis;
  annotations: Annotation[];
  showlegend?: boolean;
  legend?: Legend;
  scene?: Scene;
  barmode?: string;
  bargap?: number;
  sliders?: Slider[];
  updatemenus?: Attributes[];
}

export interface Frame {
  name: string;
  data: Trace[];
}

export interface PlotlyFigure {
  data: Trace[];
  layout: Layout;
  frames: Frame[];
}

/** The layout's key for an axis that a trace calls `x` or `y2`. */
export function axisKey(id: string): string {
  return `${id[0]}axis${id.slice(1)}`;
}

/** The `meta` of a mesh whose triangles are only ever seen from the side on which they wind anticlockwise. */
export const OUTSIDE = 'outside';

export function isSolid({ type }: Trace): boolean {
  return type === 'surface' || type === 'mesh3d' || type === 'scatter3d';
}
