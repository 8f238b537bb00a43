import type { ModelDocument } from '../loading/document.js';
import type { ParameterValues } from '../cc3dml/parameters.js';
import type { Diagnostic } from '../model/diagnostics.js';
import type { Model } from '../model/model.js';
import type { CustomEnergy } from '../potts/energies/custom.js';
import { Watch } from '../scripting/accuracy/watch.js';
import type { Monitor } from './dynamics.js';
import type { Observer } from './observer.js';
import type { OutputFolder } from '../scripting/output-folder.js';
import { Steppables } from '../scripting/steppables/steppables.js';
import type { BaseSimulation } from '../scripting/simulation.js';
import { SteeringParams } from '../scripting/steering/steering-params.js';
import { Steering } from './steering/steering.js';
import { Warnings } from './warnings.js';
import { World, type WorldSettings } from './world.js';

export interface Settings extends WorldSettings {
  readonly parameters: ParameterValues;
}

/** How far a simulation has come. */
export interface Progress {
  /** The number of steps done. */
  mcs: number;
  /** Where it stands in the next one. A step that failed goes on from here, so no part of it is done twice. */
  stage: 'between' | 'beforeSweep' | 'afterSolvers';
  stopRequested: boolean;
  /** The number of steps done when the steppables were last finished or stopped. */
  finishedAt?: number;
}

/** All that a simulation holds, and the order of events in a step. */
export class Engine {
  /** The public face, which sets this. */
  simulation!: BaseSimulation;
  world: World;
  progress: Progress = { mcs: 0, stage: 'between', stopRequested: false };
  /** Whether a run is under way, and whether it is in the middle of calling steppables or solvers. */
  activity: 'idle' | 'betweenSteps' | 'stepping' = 'idle';
  sharedVars: Record<string, unknown> = {};
  readonly steering: Steering;
  readonly steeringParams = new SteeringParams();
  readonly steppables = new Steppables(this);
  readonly observers = new Set<Observer>();
  /** By name. An energy is code, so a snapshot brings only its name, with `null`. */
  readonly addedEnergies = new Map<string, CustomEnergy | null>();
  readonly monitors = new Set<Monitor>();
  readonly warnings = new Warnings();
  readonly watch = new Watch(this);

  constructor(
    model: Model,
    document: ModelDocument | undefined,
    readonly settings: Settings,
    readonly outputFolder: OutputFolder,
  ) {
    this.world = new World(model, settings, this.warn, () => this.progress.mcs);
    this.steering = new Steering(this, model, document);
  }

  readonly warn = (message: string): void => this.showLocated([{ severity: 'warning', message }]);

  /** Shows warnings with their places in the model's file, if it has one. */
  showLocated(warnings: readonly Diagnostic[]): void {
    this.warnings.show(warnings.map((warning) => this.steering.locate(warning)));
  }

  /** Starts the steppables that are new, and takes up the changes made since the last step. */
  async prepare(): Promise<void> {
    await this.steppables.start();
    if (this.progress.stage === 'between' && this.steering.pending) await this.steering.apply();
  }

  async step(): Promise<void> {
    await this.prepare();
    const { progress, steppables, world } = this;
    this.watch.begin();
    if (progress.stage !== 'afterSolvers') {
      progress.stage = 'beforeSweep';
      await steppables.step(true);
      await world.dynamics.advance(progress.mcs, this.monitors);
      progress.stage = 'afterSolvers';
    }
    this.watch.check(progress.mcs);
    await steppables.step(false);
    if (this.steeringParams.changed.size > 0) {
      await steppables.callAll('processSteeringPanelData');
      this.steeringParams.changed.clear();
    }
    world.dynamics.notify('afterScripts');
    world.fields.refillTracked();
    progress.stage = 'between';
    progress.mcs++;
    if (this.steering.pending) await this.steering.apply();
  }
}
