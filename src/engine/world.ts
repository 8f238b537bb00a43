import { Arena } from '../lattice/arena.js';
import type { Field } from '../lattice/field.js';
import { Grid } from '../lattice/grid.js';
import { CellTypes } from '../model/cell-types.js';
import { geometryOf, type Model } from '../model/model.js';
import { scanBounds } from '../numerics/bounds.js';
import type { Threads } from '../numerics/explicit/wasm/task.js';
import type { Bounds } from '../numerics/explicit/backend.js';
import type { Device } from '../numerics/explicit/gpu/device.js';
import { layOutCells } from '../potts/initializers.js';
import { Potts } from '../potts/potts.js';
import { Random } from '../potts/random.js';
import { Tissue } from '../potts/tissue.js';
import { boundsScan } from '../solvers/bounds-scan.js';
import type { BackendName } from '../solvers/solver.js';
import { StabilityAnalysis } from '../stability/analysis.js';
import type { State } from '../stability/subject.js';
import type { Scale } from '../stability/units.js';
import { Dynamics } from './dynamics.js';
import { CellField } from '../scripting/fields/cell-field.js';
import { Fields } from './fields.js';
import { Sources } from './sources.js';
import { deviceFor } from './gpu.js';
import type { PlotWindow } from '../scripting/pictures/plot-window.js';
import { namespace } from './missing-members.js';
import { borrowThreads } from './threads.js';

export interface WorldSettings {
  readonly seed: number;
  readonly threads: number;
  readonly backend: BackendName;
  readonly scale?: Scale;
}

/** The cells and fields of one simulation, with what moves them. It knows nothing of scripts or of runs. */
export class World {
  readonly arena = new Arena();
  readonly grid: Grid;
  readonly cellTypes: CellTypes;
  /** What scripts see as `cellType`. */
  readonly typeIds: Record<string, number>;
  readonly random: Random;
  readonly tissue: Tissue;
  readonly potts: Potts;
  readonly cellField: CellField;
  readonly fields: Fields;
  readonly sources: Sources;
  readonly dynamics: Dynamics;
  /** By title. */
  readonly plotWindows = new Map<string, PlotWindow>();
  /** What the gpu back end runs on. */
  device?: Device;
  /** For the solvers that are in effect. */
  stability!: StabilityAnalysis;
  /** Reads a field as fast as the back end can. */
  boundsOf!: (field: Field) => Bounds;
  readonly threads: Threads | undefined;

  /** An empty world, which must be configured before it moves. */
  constructor(
    /** The model that is in effect. */
    public model: Model,
    readonly settings: WorldSettings,
    readonly warn: (message: string) => void,
    readonly stepsDone: () => number,
  ) {
    this.grid = new Grid(geometryOf(model));
    this.cellTypes = new CellTypes(model.cellTypes);
    this.typeIds = namespace(
      'cell type',
      this.cellTypes.all.map(({ name, id }) => [name, id]),
    );
    this.random = new Random(settings.seed);
    this.tissue = new Tissue(this.grid, this.arena, this.cellTypes);
    this.potts = new Potts(this.tissue, this.random);
    this.cellField = new CellField(this);
    this.fields = new Fields(this);
    this.sources = new Sources(this);
    this.threads = borrowThreads(settings.threads);
    this.dynamics = new Dynamics(this);
    for (const solver of model.solvers ?? []) for (const { name } of solver.fields) this.fields.ensure('scalar', name);
    for (const { name, kind } of model.extraFields ?? []) this.fields.ensure(kind, name);
  }

  /** What a site and a step stand for, if that was given. */
  get scale(): Scale | undefined {
    return this.settings.scale;
  }

  get state(): State {
    return { tissue: this.tissue, fields: this.fields.scalars };
  }

  /** Builds the energies and solvers that a model describes. The cells and the fields stay as they are. */
  async configure(model: Model): Promise<void> {
    const { fields } = this;
    this.device ??= await deviceFor(this.settings.backend);
    await this.potts.configure(model, {
      backend: this.settings.backend,
      fields: fields.scalars,
      vectorField: (name) => fields.ensure('vector', name),
      warn: this.warn,
    });
    await this.dynamics.configure(model);
    this.boundsOf ??= fields.scalars.size > 0 ? await boundsScan(this.dynamics.contextFor([])) : scanBounds;
    if (!this.stability?.holdsFor(model)) this.stability = await StabilityAnalysis.of(model);
    this.model = model;
  }

  /** Lays out the cells, and then the fields' initial values. */
  initialize(): void {
    layOutCells(this.model, this.tissue, this.random);
    this.dynamics.start();
  }
}
