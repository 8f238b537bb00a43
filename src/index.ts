import './node/pictures/host.js';

export { ModelError, type Diagnostic } from './model/diagnostics.js';
export type { Model } from './model/model.js';
export type { Figure } from './plot/figure/figure.js';
export * as Plot from './plot/index.js';
export type { Table } from './plot/table.js';
