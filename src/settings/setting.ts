import type { DataFiles } from '../cc3dml/data/data-files.js';
import type { Draft, Parts } from '../cc3dml/sourced.js';
import type { Tag } from '../cc3dml/tag.js';
import type { Point } from '../lattice/geometry.js';
import type { CellTypes } from '../model/cell-types.js';
import type { Shape } from './shape.js';

/** One declaration that gives a setting its type, its validation and its reading. */
export interface Setting<Value = unknown> extends Shape<Value> {
  /** Reads it from the element that holds it. A tag may be asked for any number of times. */
  readonly read: (tag: Tag, reading: Reading) => Draft<Value> | undefined;
}

/** What a reader may need to know of the rest of the file. */
export interface Reading {
  readonly dim: Point;
  readonly isHexagonal: boolean;
  readonly cellTypes: CellTypes;
  readonly files: DataFiles;
  /** The plugins by their present-day names, for those that work as a pair. */
  readonly plugins: ReadonlyMap<string, Tag>;
  readonly steppables: ReadonlyMap<string, Tag>;
}

/** A setting for every key of a type. */
export type Settings<Type> = { readonly [Key in keyof Type]-?: Setting<Type[Key]> };

/** The type that a record of settings declares, with their doc comments. One that may be left out is an optional key. */
export type ValuesOf<Members> = Flat<
  { [Key in keyof Members as undefined extends ValueOf<Members[Key]> ? never : Key]: ValueOf<Members[Key]> } & {
    [Key in keyof Members as undefined extends ValueOf<Members[Key]> ? Key : never]?: ValueOf<Members[Key]>;
  }
>;

export type ValueOf<Member> = Member extends Shape ? NonNullable<Member['type']>[0] : never;

/** Editors and the API reference then show the members, and not how they were derived. */
type Flat<Type> = { -readonly [Key in keyof Type]: Type[Key] } & {};

export function readAll<Type>(settings: Settings<Type>, tag: Tag, reading: Reading): Parts<Type> {
  const entries = Object.entries<Setting>(settings).map(([key, { read }]) => [key, read(tag, reading)]);
  return Object.fromEntries(entries) as Parts<Type>;
}

/** The way out for odd tags: any shape, with a reader of its own. */
export function readBy<Value>({ inspect }: Shape<Value>, read: Setting<Value>['read']): Setting<Value> {
  return { inspect, read };
}
