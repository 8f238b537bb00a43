import { CellTypes } from '../model/cell-types.js';
import type { EnergySpec } from '../model/energies.js';
import type { Model } from '../model/model.js';
import { unknownName } from '../model/names.js';
import { custom, type CustomEnergy } from './energies/custom.js';
import type { Energy, Surroundings } from './energies/energy.js';
import { createEnergy, type EnergyName, type SpecOf } from './energies/registry.js';
import { startPolarization } from './energies/vector-field-polarization.js';
import { CellRecords } from './compiled/cell-records.js';
import { Attachments } from './links/attachments.js';
import { pluginsFor, type Plugins } from './plugins/plugins.js';
import type { Random } from './random.js';
import { restoreAttachments, restoreTissue, saveAttachments, saveTissue, type PottsState } from './state.js';
import type { SweepEvent } from './sweep/events.js';
import { Sweeper } from './sweep/sweeper.js';
import { NEAREST, type Tissue } from './tissue.js';
import { watchUnusedSettings } from './unused-settings.js';

/** The cellular Potts model: what moves a tissue's cells. */
export class Potts {
  readonly attachments: Attachments;
  readonly records: CellRecords;
  plugins: Plugins;
  private specs: readonly EnergySpec[] = [];
  private modelEnergies: readonly Energy[] = [];
  private readonly customEnergies = new Map<string, Energy>();
  private readonly sweeper: Sweeper;

  constructor(
    readonly tissue: Tissue,
    private readonly random: Random,
  ) {
    this.attachments = new Attachments(tissue);
    this.records = new CellRecords(tissue.arena);
    this.plugins = pluginsFor([], this);
    this.sweeper = new Sweeper(tissue, this.records, random);
  }

  /** Builds the energies of a model, or of its edited version. The cells' own data, links and added energies stay. */
  async configure(model: Model, surroundings: Surroundings): Promise<void> {
    const { cellTypes, potts = {}, energies = [], initializers = [] } = model;
    const { tissue, random, records, attachments } = this;
    if (cellTypes) tissue.cellTypes = new CellTypes(cellTypes);
    // With no attempts no energy is ever asked, and their tables would only take memory.
    const needed = potts.attemptsPerSite === 0 ? [] : energies;
    const context = { tissue, random, records, attachments, surroundings };
    this.modelEnergies = await Promise.all(needed.map((spec) => createEnergy(spec, context)));

    const guideBefore = this.find('VectorFieldPolarization')?.field;
    this.specs = energies;
    const guide = this.find('VectorFieldPolarization')?.field;
    if (guide !== undefined && guide !== guideBefore) startPolarization(surroundings.vectorField(guide).components);
    this.plugins = pluginsFor(energies, this);
    tissue.boundaryRange = potts.boundaryRange ?? NEAREST;
    tissue.measureSurfacesWithin(this.find('Surface')?.range ?? potts.surfaceRange ?? NEAREST);
    watchUnusedSettings(energies, context);
    this.sweeper.configure(potts, this.allEnergies());
    if (initializers.length > 0 || tissue.census.count > 0) await this.sweeper.compile();
  }

  /** One Monte Carlo step. It returns a promise only if an event does, or if the first cells have just appeared. */
  sweep(events: readonly SweepEvent[] = []): void | Promise<void> {
    return this.sweeper.sweep(events);
  }

  /** Adds a user's energy, in place of any other of its name. */
  addEnergy(energy: CustomEnergy): void {
    const checked = custom(energy, this.tissue);
    this.customEnergies.set(energy.name, checked);
    this.sweeper.setEnergies(this.allEnergies());
  }

  removeEnergy(name: string): void {
    if (!this.customEnergies.delete(name)) {
      throw new RangeError(unknownName('added energy', String(name), [...this.customEnergies.keys()]));
    }
    this.sweeper.setEnergies(this.allEnergies());
  }

  specOf<Name extends EnergyName>(name: Name): SpecOf<Name> {
    const spec = this.find(name);
    if (!spec) throw new Error(`the model no longer has the ${name} plugin`);
    return spec;
  }

  save(): PottsState {
    return {
      random: this.random.state,
      tissue: saveTissue(this.tissue),
      attachments: saveAttachments(this.attachments),
      frontier: this.sweeper.save(),
    };
  }

  /** Replaces all cells and links with the saved ones, which are new objects. */
  restore(state: PottsState): void {
    restoreTissue(this.tissue, state.tissue);
    restoreAttachments(this.attachments, this.tissue, state.attachments);
    this.sweeper.restore(state.frontier);
    this.random.state = state.random;
  }

  private find<Name extends EnergyName>(name: Name): SpecOf<Name> | undefined {
    return this.specs.find((spec): spec is SpecOf<Name> => spec.energy === name);
  }

  private allEnergies(): Energy[] {
    return [...this.modelEnergies, ...this.customEnergies.values()];
  }
}
