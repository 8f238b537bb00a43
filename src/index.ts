export { ModelError, type Diagnostic } from './model/diagnostics.js';
export type { Model } from './model/model.js';
