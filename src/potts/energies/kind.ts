import type { Tag } from '../../cc3dml/tag.js';
import type { Module } from '../../settings/module.js';
import type { Reading } from '../../settings/setting.js';
import type { CellAttributes } from '../cell.js';
import type { Attachments } from '../links/attachments.js';
import type { Tissue } from '../tissue.js';
import type { Energy, EnergyContext } from './energy.js';

/** What an energy's file declares. Its name is also that of its plugin in CC3DML. */
export interface EnergyKind<Spec extends { energy: string }> extends Module<'energy', Spec> {
  readonly olderNames?: readonly string[];
  /** Readers for the plugins that only serve this one, such as its tracker. */
  readonly companions?: Readers;
  /** The same for steppables. */
  readonly companionSteppables?: Readers;
  /** What it adds to every cell, in a model without the energy too. Its file declares their types in `Cell`. */
  readonly attributes?: CellAttributes;
  /** The object through which scripts reach it. Its file declares the name in {@link Plugins}. */
  readonly plugin?: {
    readonly name: keyof Plugins;
    readonly Class: new (host: PluginHost<Spec>) => object;
    /** Another energy with which scripts have it too. */
    readonly alsoWith?: string;
  };
  /** The names of the fields that it makes. */
  fields?(spec: Spec): string[];
  /** A warning for each subject that must get one if `tissue.note` hears of it. `spec` is missing if the energy is. */
  cautions?(spec: Spec | undefined): Cautions;
  /** What it needs whether or not the cells move. After steering, `before` is the spec that it had. */
  setUp?(spec: Spec, context: EnergyContext, before?: Spec): void;
  create(spec: Spec, context: EnergyContext): Energy | Promise<Energy>;
}

type Readers = Readonly<Record<string, (tag: Tag, reading: Reading) => void>>;

export type Cautions = Readonly<Record<string, string | false | undefined>>;

/** The objects through which scripts reach the energies. Their files add the members, each `null` in a model without it. */
export interface Plugins {}

/** What such an object works on. It keeps nothing itself. */
export interface PluginHost<Spec> {
  readonly tissue: Tissue;
  readonly attachments: Attachments;
  /** The energy's present settings. Throws if the model no longer has it. */
  spec(): Spec;
  /** Words an error's message for the form in which the model was written. */
  inOwnForm(message: string): string;
}

export abstract class Plugin<Spec> {
  /** @internal */
  protected readonly host: PluginHost<Spec>;

  /** @internal */
  constructor(host: PluginHost<Spec>) {
    this.host = host;
  }
}
