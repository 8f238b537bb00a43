import type { EnergyName, SpecOf } from '../energies/registry.js';
import type { Attachments } from '../links/attachments.js';
import type { Tissue } from '../tissue.js';

/** What the objects that scripts use to reach an energy work on. They keep nothing themselves. */
export interface PluginHost {
  readonly tissue: Tissue;
  readonly attachments: Attachments;
  /** The energy's present settings. Throws if the model no longer has it. */
  specOf<Name extends EnergyName>(name: Name): SpecOf<Name>;
}

/** The base of those objects. */
export abstract class Plugin {
  /** @internal */
  protected readonly host: PluginHost;

  /** @internal */
  constructor(host: PluginHost) {
    this.host = host;
  }
}
