import type { Module } from '../../settings/module.js';
import type { Random } from '../random.js';
import type { Tissue } from '../tissue.js';

/** One way to lay out cells. In CC3DML it is the steppable whose type is its name followed by `Initializer`. */
export interface InitializerKind<Spec extends { initializer: string }> extends Module<'initializer', Spec> {
  layOut(spec: Spec, tissue: Tissue, random: Random): void;
}
