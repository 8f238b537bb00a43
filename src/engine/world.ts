import { host } from '#host';
import { Arena } from '../lattice/arena.js';
import type { Field } from '../lattice/field.js';
import { Grid } from '../lattice/grid.js';
import { CellTypes } from '../model/cell-types.js';
import type { ModelPath } from '../model/diagnostics.js';
import { geometryOf, type Model } from '../model/model.js';
import { scanBounds, type Bounds } from '../numerics/bounds.js';
import { takeCensus, wasmCensus } from '../numerics/census.js';
import type { Threads } from '../numerics/explicit/wasm/task.js';
import type { Device } from '../numerics/explicit/gpu/device.js';
import { layOutCells } from '../potts/initializers/list.js';
import { Potts } from '../potts/potts.js';
import { Random } from '../potts/random.js';
import { Tissue } from '../potts/tissue.js';
import { boundsScan } from '../solvers/shared/bounds-scan.js';
import type { BackendName } from '../solvers/solver.js';
import { StabilityAnalysis } from '../analysis/stability.js';
import type { State } from '../stability/subject.js';
import type { Scale } from '../stability/units.js';
import { Dynamics } from './dynamics.js';
import { Fields, type FieldKind, type FieldKinds } from './fields.js';
import { PrecisionKeeper } from './precision.js';
import { Sources } from './sources.js';

export interface WorldSettings {
  readonly seed: number;
  readonly threads: number;
  readonly backend: BackendName;
  readonly scale?: Scale;
}

/** What a world is told of the simulation that it is part of. */
export interface WorldContext {
  readonly settings: WorldSettings;
  readonly warn: (message: string, path?: ModelPath) => void;
  readonly inOwnForm: (message: string) => string;
  readonly stepsDone: () => number;
}

export type FieldMakers<Kinds extends FieldKinds> = {
  readonly [Kind in FieldKind]: (name: string, world: World) => Kinds[Kind];
};

/** The cells and fields of one simulation, with what moves them. It knows nothing of scripts or of runs. */
export class World<Kinds extends FieldKinds = FieldKinds> implements WorldContext {
  readonly settings: WorldSettings;
  readonly warn: (message: string, path?: ModelPath) => void;
  readonly inOwnForm: (message: string) => string;
  readonly stepsDone: () => number;
  readonly arena = new Arena();
  readonly grid: Grid;
  readonly cellTypes: CellTypes;
  readonly random: Random;
  readonly tissue: Tissue;
  readonly potts: Potts;
  readonly fields: Fields<Kinds>;
  readonly sources: Sources<Kinds['scalar']>;
  readonly dynamics: Dynamics;
  readonly precision: PrecisionKeeper = new PrecisionKeeper(this);
  /** What the gpu back end runs on. */
  device?: Device;
  /** For the solvers that are in effect. */
  stability!: StabilityAnalysis;
  /** Reads a field as fast as the back end can. */
  boundsOf!: (field: Field) => Bounds;
  readonly threads: Threads | undefined;
  private census = takeCensus;

  /** An empty world, which must be configured before it moves. */
  constructor(
    /** The model that is in effect. */
    public model: Model,
    { settings, warn, inOwnForm, stepsDone }: WorldContext,
    makers: FieldMakers<Kinds>,
  ) {
    this.settings = settings;
    this.warn = warn;
    this.inOwnForm = inOwnForm;
    this.stepsDone = stepsDone;
    this.grid = new Grid(geometryOf(model));
    this.cellTypes = new CellTypes(model.cellTypes);
    this.random = new Random(settings.seed);
    this.tissue = new Tissue(this.grid, this.arena, this.cellTypes);
    this.tissue.stepsDone = stepsDone;
    this.potts = new Potts(this.tissue, this.random, inOwnForm);
    this.fields = new Fields<Kinds>(this.tissue, (kind, name) => makers[kind](name, this));
    this.sources = new Sources(
      model,
      (name) => this.fields.all.has(name),
      (name) => makers.scalar(name, this),
    );
    this.threads = settings.threads > 1 ? host.threads(settings.threads) : undefined;
    this.dynamics = new Dynamics(this);
    for (const solver of model.solvers ?? []) for (const { name } of solver.fields) this.fields.ensure('scalar', name);
    for (const { name, kind } of model.extraFields ?? []) this.fields.ensure(kind, name);
  }

  /** What a site and a step stand for, if that was given. */
  get scale(): Scale | undefined {
    return this.settings.scale;
  }

  get state(): State {
    return {
      tissue: this.tissue,
      fields: this.fields.scalars,
      sources: this.sources.used,
      time: this.stepsDone(),
      censusOf: (field) => this.census(field, this.tissue.types, this.cellTypes.count),
      solverNamed: (name) => this.dynamics.solvers.find(({ spec }) => spec.solver === name)?.solver,
    };
  }

  /** Builds the energies and solvers that a model describes. The cells and the fields stay as they are. */
  async configure(model: Model): Promise<void> {
    const { fields } = this;
    if (this.settings.backend === 'gpu') this.device ??= await host.openGpu();
    await this.precision.configure(model);
    await this.potts.configure(model, {
      backend: this.settings.backend,
      isShared: this.settings.threads > 1,
      threads: this.threads,
      fields: fields.scalars,
      vectorField: (name) => fields.ensure('vector', name),
      warn: this.warn,
    });
    await this.dynamics.configure(model);
    if (!this.boundsOf && fields.scalars.size > 0 && this.settings.backend !== 'js')
      this.census = await wasmCensus(this.arena);
    this.boundsOf ??= fields.scalars.size > 0 ? await boundsScan(this.dynamics.contextFor([])) : scanBounds;
    if (!this.stability?.holdsFor(model)) this.stability = await StabilityAnalysis.of(model);
    this.model = model;
  }

  /** Lays out the cells, and then the fields' initial values. */
  initialize(): void {
    layOutCells(this.model, this.tissue, this.random);
    this.dynamics.start();
    // A field that its initial values turn double gets them again, with all their digits.
    if (this.precision.review(0)) this.dynamics.start();
  }
}
