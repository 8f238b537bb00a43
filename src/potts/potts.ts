import { CellTypes } from '../model/cell-types.js';
import type { Model } from '../model/model.js';
import { unknownName } from '../model/names.js';
import { custom, type CustomEnergy } from './energies/custom.js';
import type { Energy, Surroundings } from './energies/energy.js';
import type { Plugins } from './energies/kind.js';
import { ENERGY_KINDS, energyOf, type EnergySpec } from './energies/list.js';
import { Attachments } from './links/attachments.js';
import { SweepMemory } from './memory/sweep-memory.js';
import type { Random } from './random.js';
import { keyOf, retune } from './retuning.js';
import { restoreAttachments, restoreTissue, saveAttachments, saveTissue, type PottsState } from './state.js';
import type { SweepEvent } from './sweep/events.js';
import { Sweeper } from './sweep/sweeper.js';
import { NEAREST, type Tissue } from './tissue.js';

const FLAT_ONLY =
  "a cell's ecc, lX, lY and lZ are 0 in 3D, since they describe a flat cell; use momentOfInertiaPlugin.getSemiaxes(cell)";

/** The cellular Potts model: what moves a tissue's cells. */
export class Potts {
  readonly attachments: Attachments;
  plugins: Plugins;
  private memory: SweepMemory | undefined;
  private configuredAs: string | undefined;
  private specs: readonly EnergySpec[] = [];
  private modelEnergies: Energy[] = [];
  private readonly customEnergies = new Map<string, Energy>();
  private readonly sweeper: Sweeper;

  constructor(
    readonly tissue: Tissue,
    private readonly random: Random,
    private readonly inOwnForm = (message: string): string => message,
  ) {
    this.attachments = new Attachments(tissue);
    this.plugins = this.makePlugins();
    this.sweeper = new Sweeper(tissue, random);
  }

  /** Builds the energies of a model, or of its edited version. The cells' own data, links and added energies stay. */
  async configure(model: Model, surroundings: Surroundings): Promise<void> {
    const { cellTypes, potts = {}, energies = [], initializers = [] } = model;
    const { tissue, random, attachments } = this;
    // Scripts steer in every step, and writing the kernel again would take longer than a sweep.
    const key = keyOf([cellTypes, { ...potts, temperature: undefined, temperatureByType: undefined }]);
    if (key === this.configuredAs && retune(this.modelEnergies, this.specs, energies)) {
      this.specs = energies;
      return this.sweeper.setTemperatures(potts);
    }
    const isFirst = this.memory === undefined;
    this.configuredAs = undefined;
    if (cellTypes) tissue.cellTypes = new CellTypes(cellTypes);
    // With no attempts no energy is ever asked, and their tables would only take memory.
    const needed = potts.attemptsPerSite === 0 ? [] : energies;
    this.memory?.tables.release();
    const memory = (this.memory = new SweepMemory(tissue));
    const context = { tissue, random, memory, attachments, surroundings };
    this.modelEnergies = [];
    // In turn, so that the same energies always get the same addresses.
    for (const spec of needed) this.modelEnergies.push(await energyOf(spec).create(spec, context));

    tissue.boundaryRange = potts.boundaryRange ?? NEAREST;
    tissue.clusterSurfaceRange = potts.clusterSurfaceRange ?? NEAREST;
    tissue.measureSurfacesWithin(potts.surfaceRange ?? NEAREST);
    for (const spec of energies) energyOf(spec).setUp?.(spec, context, this.find(spec.energy));
    this.specs = energies;
    this.plugins = this.makePlugins();
    this.watchScripts(surroundings);
    const rules = { spec: potts, energies: this.modelEnergies, memory, surroundings };
    await this.sweeper.configure(rules, [...this.customEnergies.values()]);
    // Later it waits for the sweep, which knows what the scripts' cells will need.
    if (isFirst && initializers.length > 0) await this.sweeper.compile();
    this.configuredAs = key;
  }

  /** Writes the kernel for the cells that the scripts have set up, so that the first step is as quick as the rest. */
  async compile(): Promise<void> {
    if (this.tissue.census.count > 0 && !this.sweeper.isCurrent) await this.sweeper.compile();
  }

  /** One Monte Carlo step. It returns a promise only if an event does, or if the kernel must first be written. */
  sweep(events: readonly SweepEvent[] = []): void | Promise<void> {
    const finish = (): void => this.modelEnergies.forEach(({ afterSweep }) => afterSweep?.());
    const pending = this.sweeper.sweep(events);
    return pending ? pending.then(finish) : finish();
  }

  /** Adds a user's energy, in place of any other of its name. */
  addEnergy(energy: CustomEnergy): void {
    const checked = custom(energy, this.tissue);
    this.customEnergies.set(energy.name, checked);
    this.sweeper.setAdded([...this.customEnergies.values()]);
  }

  removeEnergy(name: string): void {
    if (!this.customEnergies.delete(name)) {
      throw new RangeError(unknownName('added energy', String(name), [...this.customEnergies.keys()]));
    }
    this.sweeper.setAdded([...this.customEnergies.values()]);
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

  private find(name: string): EnergySpec | undefined {
    return this.specs.find(({ energy }) => energy === name);
  }

  private makePlugins(): Plugins {
    const { tissue, attachments } = this;
    const entries = ENERGY_KINDS.flatMap(({ name, plugin }) => {
      const spec = (): EnergySpec => {
        const found = this.find(name);
        if (!found) throw new Error(`the model no longer has the ${name} plugin`);
        return found;
      };
      if (!plugin) return [];
      const isLoaded = this.specs.some(({ energy }) => energy === name || energy === plugin.alsoWith);
      return [
        [plugin.name, isLoaded ? new plugin.Class({ tissue, attachments, spec, inOwnForm: this.inOwnForm }) : null],
      ];
    });
    return Object.fromEntries(entries) as Plugins;
  }

  /** Arranges a warning for when a script sets something that no energy will read, or reads a 0 that misleads. */
  private watchScripts(surroundings: Surroundings): void {
    const cautions = new Map(
      ENERGY_KINDS.flatMap((kind) => Object.entries(kind.cautions?.(this.find(kind.name)) ?? {})),
    );
    if (this.tissue.grid.axes.length === 3) cautions.set('flatShape', FLAT_ONLY);
    const unsaid = new Set(cautions.values());
    this.tissue.note = (subject) => {
      const message = cautions.get(subject);
      if (message && unsaid.delete(message)) surroundings.warn?.(message);
    };
  }
}
