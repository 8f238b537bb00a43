import type { Draft } from '../cc3dml/sourced.js';
import type { Tag } from '../cc3dml/tag.js';
import type { Report } from '../model/findings.js';
import type { Model } from '../model/model.js';
import { readAll, type Reading, type Settings } from './setting.js';
import { object, tagged, text, type Shape } from './shape.js';

/** What an energy or an initializer declares for its `Spec` to be read and validated. Its `Key` holds its name. */
export interface Module<Key extends string, Spec extends Record<Key, string>> {
  readonly name: Spec[Key];
  readonly settings: Settings<Omit<Spec, Key>>;
  /** Accepts, ignores or refuses the tags that give no setting. Any others get a warning. */
  otherTags?(tag: Tag, reading: Reading): void;
  /** What no one setting shows. The model has the right structure, but may hold numbers and names that were refused. */
  check?(spec: Spec, model: Model, report: Report): void;
}

/** A module of any kind, as a list of them holds it. */
type Listed = Pick<Module<never, object>, 'settings' | 'otherTags'> & { readonly name: string };

export function shapeOfAny<Spec>(key: string, modules: readonly Listed[]): Shape<Spec> {
  return tagged(
    key,
    Object.fromEntries(modules.map(({ name, settings }) => [name, object({ [key]: text, ...settings })])),
  );
}

export function readModule<Spec>(key: string, module: Listed, tag: Tag, reading: Reading): Draft<Spec> {
  module.otherTags?.(tag, reading);
  return tag.with({ [key]: module.name, ...readAll<object>(module.settings, tag, reading) }) as Draft<Spec>;
}
