import type { Draft, Sourced } from '../cc3dml/sourced.js';
import type { Tag } from '../cc3dml/tag.js';
import type { Report } from '../model/findings.js';
import type { Model } from '../model/model.js';
import { readAll, type Reading, type Settings } from './setting.js';
import { object, tagged, text, type Shape } from './shape.js';
import { orTable } from './tables.js';

/** What an energy or an initializer declares for its `Spec` to be read and validated. Its `Key` holds its name. */
export interface Module<Key extends string, Spec extends Record<Key, string>> {
  readonly name: Spec[Key];
  readonly settings: Settings<Omit<Spec, Key>>;
  /** Accepts, ignores or refuses the tags that give no setting. Any others get a warning. */
  otherTags?(tag: Tag, reading: Reading): void;
  /** For a module that a data file gives whole. Where that gives nothing, its settings are read. */
  readFile?(tag: Tag, reading: Reading): Sourced<Spec> | undefined;
  /** What no one setting shows. The model has the right structure, but may hold numbers and names that were refused. */
  check?(spec: Spec, model: Model, report: Report): void;
}

/** A module of any kind, as a list of them holds it. */
type Listed = Pick<Module<never, object>, 'settings' | 'otherTags' | 'readFile'> & { readonly name: string };

export function shapeOfAny<Spec>(key: string, modules: readonly Listed[]): Shape<Spec> {
  return tagged(
    key,
    Object.fromEntries(
      modules.map(({ name, settings }) => [name, orTable(['boxes'], object({ [key]: text, ...settings }))]),
    ),
  );
}

export function readModule<Spec>(key: string, module: Listed, tag: Tag, reading: Reading): Draft<Spec> {
  module.otherTags?.(tag, reading);
  const fromFile = module.readFile?.(tag, reading);
  return (fromFile ??
    tag.with({ [key]: module.name, ...readAll<object>(module.settings, tag, reading) })) as Draft<Spec>;
}
