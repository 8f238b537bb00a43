import type { Field } from '../lattice/field.js';
import type { Precision } from '../lattice/precision.js';
import type { Model } from '../model/model.js';
import type { SolverSpec, SweepSecretionSpec } from '../model/solvers.js';
import { Clock } from '../numerics/clock.js';
import type { SweepEvent } from '../potts/sweep/events.js';
import { createSolver } from '../solvers/list.js';
import { createSecretion } from '../solvers/shared/program.js';
import type { Solver, SolverContext } from '../solvers/solver.js';
import { after, inTurn, type Pending } from './in-turn.js';
import { isSame } from './steering/model-changes.js';
import type { World } from './world.js';

/** A solver or a sweep's secretion, with what it was built from. */
export interface Process<Spec = SolverSpec | SweepSecretionSpec> {
  readonly spec: Spec;
  readonly fields: readonly Field[];
  /** Those that its fields had then. */
  readonly precisions: readonly Precision[];
  readonly solver: Solver;
}

export type Moment = 'beforeSweep' | 'afterSweep' | 'afterScripts';

/** Watches the inside of each step, as a mass ledger does. */
export interface Monitor {
  /** Before each step's sweep. */
  prepare?(): Promise<void>;
  /** Called after the solvers have had the same moment. */
  at?(moment: Moment): void;
  beforeCall(process: Process): void;
  afterCall(process: Process): void;
}

/** What moves a world through one step: the sweep, with whatever fires inside it, and then the solvers. */
export class Dynamics {
  readonly solvers: Process<SolverSpec>[] = [];
  private readonly secretions: Process<SweepSecretionSpec>[] = [];
  private readonly clock = new Clock();
  private mcs = 0;
  /** How often each process has been called in this step. */
  private readonly calls = new Map<Process, number>();
  private events: SweepEvent[] = [];
  private monitors: readonly Monitor[] = [];
  private readonly phases: readonly (() => Pending)[] = [
    () => inTurn(this.monitors, (monitor) => monitor.prepare?.()),
    () => this.notify('beforeSweep'),
    () => this.world.potts.sweep(this.events),
    () => this.notify('afterSweep'),
    () => inTurn(this.solvers, (process) => (isDue(process.spec, this.mcs) ? this.call(process) : undefined)),
  ];

  constructor(private readonly world: World) {}

  get processes(): Process[] {
    return [...this.secretions, ...this.solvers];
  }

  contextFor(fields: readonly Field[]): SolverContext {
    const { grid, arena, cellTypes, tissue, settings, sources, threads, device, warn, inOwnForm } = this.world;
    const { backend, seed } = settings;
    const { clock } = this;
    return {
      grid,
      arena,
      cellTypes,
      tissue,
      fields,
      sources: sources.used,
      threads,
      device,
      scalarField: (name) => this.world.fields.ensure('scalar', name),
      warn,
      inOwnForm,
      backend,
      clock,
      seed,
    };
  }

  /** Builds again only those whose settings or precisions have changed. */
  async configure({ solvers = [], sweepSecretion = [] }: Model): Promise<void> {
    await this.rebuild(this.solvers, solvers, ({ fields }) => fields.map(({ name }) => name), createSolver);
    await this.rebuild(this.secretions, sweepSecretion, ({ field }) => [field], createSweepSecretion);
    this.events = [
      ...this.secretions.map((process) => this.event(process, process.spec.firings ?? 1)),
      ...this.solvers.map((process) => this.event(process, process.spec.callsInSweep ?? 0)),
    ].filter(({ times }) => times > 0);
  }

  start(): void {
    for (const { solver } of this.solvers) solver.start();
  }

  advance(mcs: number, monitors: ReadonlySet<Monitor>): Pending {
    if (monitors.size + this.monitors.length > 0) this.monitors = [...monitors];
    this.mcs = mcs;
    this.calls.clear();
    return inTurn(this.phases, (phase) => phase());
  }

  notify(moment: Moment): void {
    const { solvers, monitors } = this;
    for (let i = 0; i < solvers.length; i++) solvers[i].solver[moment]?.();
    for (let i = 0; i < monitors.length; i++) monitors[i].at?.(moment);
  }

  private call(process: Process): Pending {
    this.setClockFor(process);
    if (this.monitors.length === 0) return process.solver.step();
    for (const monitor of this.monitors) monitor.beforeCall(process);
    return after(process.solver.step(), () => this.monitors.forEach((monitor) => monitor.afterCall(process)));
  }

  /** A solver's calls share their step evenly. */
  private setClockFor(process: Process): void {
    const { spec } = process;
    if (!('solver' in spec)) return;
    const earlier = this.calls.get(process) ?? 0;
    const inSweep = this.world.model.potts?.attemptsPerSite === 0 ? 0 : (spec.callsInSweep ?? 0);
    const span = 1 / Math.max(1, inSweep + Number(isDue(spec, this.mcs)));
    this.clock.cover(this.mcs + earlier * span, span);
    this.calls.set(process, earlier + 1);
  }

  /** The compensators settle up around a firing, or they would take back what it secretes. */
  private event(process: Process, times: number): SweepEvent {
    const fire = (): Pending => {
      this.notify('afterSweep');
      return after(this.call(process), () => this.notify('beforeSweep'));
    };
    return { times, fire };
  }

  private async rebuild<Spec>(
    processes: Process<Spec>[],
    specs: readonly Spec[],
    fieldNames: (spec: Spec) => string[],
    create: (spec: Spec, context: SolverContext) => Promise<Solver>,
  ): Promise<void> {
    const old = processes.splice(0);
    const kept = specs.map((spec, i) => (isSame(spec, old[i]?.spec) && fitsItsFields(old[i]) ? old[i] : undefined));
    const states = old.map((process) => (kept.includes(process) ? undefined : process.solver.save?.()));
    for (const process of old) if (!kept.includes(process)) process.solver.dispose();
    for (const [i, spec] of specs.entries()) {
      const fields = fieldNames(spec).map((name) => this.world.fields.scalar(name));
      const precisions = fields.map(({ precision }) => precision);
      processes.push(kept[i] ?? { spec, fields, precisions, solver: await create(spec, this.contextFor(fields)) });
      if (states[i] !== undefined) processes[i].solver.restore?.(states[i]);
    }
  }
}

function fitsItsFields({ fields, precisions }: Process<unknown>): boolean {
  return fields.every(({ precision }, i) => precision === precisions[i]);
}

async function createSweepSecretion({ secretion }: SweepSecretionSpec, context: SolverContext): Promise<Solver> {
  const program = await createSecretion(secretion, context.fields[0], context);
  return { start() {}, step: () => program.run(), dispose: () => program.dispose() };
}

export function isDue({ frequency = 1 }: SolverSpec, mcs: number): boolean {
  return frequency > 0 && mcs % frequency === 0;
}
