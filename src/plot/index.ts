// What users know as `Plot`: charts of their own data.
export { heatmap, type HeatmapOptions } from './charts/heatmap.js';
export { histogram, type HistogramOptions } from './charts/histogram.js';
export { bar, line, scatter, type ChartOptions, type Series } from './charts/series.js';
export { animate, type AnimationOptions } from './figure/animation.js';
export type { PanelOptions } from './figure/arrangement.js';
export { panels } from './figure/panels.js';
export { settings } from './settings.js';
export { table, type TableOptions } from './table.js';
