import type { ModelDocument } from '../loading/document.js';
import type { ParameterValues } from '../cc3dml/parameters.js';
import type { Diagnostic, ModelPath } from '../model/diagnostics.js';
import type { Model } from '../model/model.js';
import type { TimeScheme } from '../model/solvers.js';
import type { CustomEnergy } from '../potts/energies/custom.js';
import type { Monitor } from './dynamics.js';
import { after, inTurn, type Pending } from './in-turn.js';
import type { Observer } from './observer.js';
import type { Participant } from './participant.js';
import { Steering } from './steering/steering.js';
import { Warnings } from './warnings.js';
import type { World, WorldContext, WorldSettings } from './world.js';

export interface Settings extends WorldSettings {
  readonly parameters: ParameterValues;
  /** The one that was asked for. It is in the model already. */
  readonly timeScheme?: TimeScheme;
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

/** What an engine is given by its user. */
export interface Fittings<Made extends World> {
  createWorld(model: Model, context: WorldContext): Made;
  showWarnings(warnings: readonly Diagnostic[]): void;
}

/** A world in motion: how far it has come, and the order of events in a step. */
export class Engine<Made extends World = World> {
  world: Made;
  progress: Progress = { mcs: 0, stage: 'between', stopRequested: false };
  /** Whether a run is under way, and whether it is in the middle of a step. */
  activity: 'idle' | 'betweenSteps' | 'stepping' = 'idle';
  readonly steering: Steering;
  readonly participants: Participant[] = [];
  readonly observers = new Set<Observer>();
  /** By name. An energy is code, so a snapshot brings only its name, with `null`. */
  readonly addedEnergies = new Map<string, CustomEnergy | null>();
  readonly monitors = new Set<Monitor>();
  readonly warnings: Warnings;

  constructor(
    model: Model,
    document: ModelDocument | undefined,
    readonly settings: Settings,
    private readonly fittings: Fittings<Made>,
  ) {
    this.warnings = new Warnings((warnings) => fittings.showWarnings(warnings));
    this.world = this.createWorld(model);
    this.steering = new Steering(this, model, document);
  }

  readonly warn = (message: string, path?: ModelPath): void =>
    this.showLocated([{ severity: 'warning', message, ...(path && { path }) }]);

  /** Shows warnings with their places in the model's file, if it has one. */
  showLocated(warnings: readonly Diagnostic[]): void {
    this.warnings.show(warnings.map((warning) => this.steering.locate(warning)));
  }

  createWorld(model: Model): Made {
    return this.fittings.createWorld(model, {
      settings: this.settings,
      warn: this.warn,
      inOwnForm: (message) => this.steering.inOwnForm(message),
      stepsDone: () => this.progress.mcs,
    });
  }

  /** Takes up the changes made since the last step. */
  prepare(): Pending {
    return after(
      inTurn(this.participants, (one) => one.prepare?.()),
      () => this.steer(),
    );
  }

  step(): Pending {
    return inTurn(this.phases, (phase) => phase());
  }

  private readonly phases: readonly (() => Pending)[] = [
    () => this.prepare(),
    () => (this.progress.stage === 'afterSolvers' ? undefined : this.advance()),
    () => inTurn(this.participants, (one) => one.afterSolvers?.(this.progress.mcs)),
    () => this.conclude(),
    () => this.steer(),
  ];

  private advance(): Pending {
    const { participants, progress } = this;
    const { mcs } = progress;
    progress.stage = 'beforeSweep';
    const moved = after(
      inTurn(participants, (one) => one.beforeSweep?.(mcs)),
      () => {
        // A participant may have resized the lattice.
        const { precision, dynamics } = this.world;
        return precision.around(mcs, () => dynamics.advance(mcs, this.monitors));
      },
    );
    return after(moved, () => void (progress.stage = 'afterSolvers'));
  }

  private conclude(): void {
    this.world.dynamics.notify('afterScripts');
    this.world.fields.refillTracked();
    this.progress.stage = 'between';
    this.progress.mcs++;
  }

  private steer(): Pending {
    if (this.progress.stage === 'between' && this.steering.pending) return this.steering.apply();
  }
}
