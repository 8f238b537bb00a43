// What `'#figures'` is where Node can `require` ES modules, and so load them at first use without awaiting.
import { createRequire } from 'node:module';
import type * as Figures from './figures.js';

let loaded: typeof Figures | undefined;

export const drawing = new Proxy({} as typeof Figures.drawing, {
  get(_, name: keyof typeof Figures.drawing) {
    loaded ??= createRequire(import.meta.url)('./figures.js') as typeof Figures;
    return loaded.drawing[name];
  },
});
