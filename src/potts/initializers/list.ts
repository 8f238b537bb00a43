import type { Model } from '../../model/model.js';
import type { Random } from '../random.js';
import type { Tissue } from '../tissue.js';
import { blob } from './blob.js';
import type { InitializerKind } from './initializer.js';
import { pif } from './pif.js';
import { polygon } from './polygon.js';
import { randomBlob } from './random-blob.js';
import { randomField } from './random-field.js';
import { tube } from './tube.js';
import { uniform } from './uniform.js';

export const INITIALIZERS = [uniform, blob, pif, polygon, tube, randomBlob, randomField];

/**
 * One way to lay out cells, named by `initializer`.
 * @useDeclaredType
 */
export type InitializerSpec = Parameters<(typeof INITIALIZERS)[number]['layOut']>[0];

declare module '../../model/model.js' {
  interface Model {
    /** They lay out the cells, in this order. */
    initializers?: InitializerSpec[];
  }
}

export function initializerOf(spec: InitializerSpec): InitializerKind<InitializerSpec> {
  return INITIALIZERS.find(({ name }) => name === spec.initializer)!;
}

export function layOutCells({ initializers = [] }: Model, tissue: Tissue, random: Random): void {
  for (const spec of initializers) initializerOf(spec).layOut(spec, tissue, random);
}
