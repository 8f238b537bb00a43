import type { Field } from '../../lattice/field.js';
import type { FieldSpec } from '../../model/solvers.js';
import { significant } from '../../model/words.js';
import { forEachRow } from '../../numerics/helmholtz/box.js';
import { DirectSolver, type Exchange, type Tools } from '../../numerics/helmholtz/direct-solver.js';
import { HeldSolver } from '../../numerics/helmholtz/held-solver.js';
import { NodeGrid } from '../../numerics/helmholtz/node-grid.js';
import { BALANCED } from '../../numerics/linear/equilibrium.js';
import type { SolverContext } from '../solver.js';
import { EdgeSources } from './edge-sources.js';
import { ScriptTraps } from './script-traps.js';
import { floats, inSitesAndCalls, nodeBoundaries } from './settings.js';
import type { SteadySources } from './sources.js';
import { stretchWarning } from './stretch.js';

/** Replaces one field by the solution of `D ∇²c − k c = −s`, on CompuCell3D's grid and with the last solution's uptake. */
export class SteadyField implements Exchange {
  readonly traps?: ScriptTraps;
  private readonly nodes: NodeGrid;
  private readonly direct: DirectSolver;
  private readonly held?: HeldSolver;
  private readonly edges: EdgeSources;
  private readonly deltaT: number;
  /** Whether the field may yet need the warning that it has no steady state. */
  private mayBeUnbalanced: boolean;
  private isStretched = false;

  constructor(
    spec: FieldSpec,
    private readonly field: Field,
    private readonly sources: SteadySources,
    private readonly context: SolverContext,
    private readonly tools: Tools,
  ) {
    const { diffusion = 0, decay = 0 } = inSitesAndCalls(spec);
    this.deltaT = spec.deltaT ?? 1;
    this.nodes = new NodeGrid(context.grid, nodeBoundaries(spec), diffusion, decay);
    this.edges = new EdgeSources(spec, field, sources, context, tools.arena);
    this.direct = new DirectSolver(this.nodes.problem, tools);
    if (sources.held) this.held = new HeldSolver(this.nodes.problem, this.direct, tools.arena);
    if (spec.scriptedSecretion) this.traps = new ScriptTraps(field, this.nodes.unknowns, (text) => context.warn(text));
    this.mayBeUnbalanced = floats(spec, context.grid.dim);
  }

  /** `looks` asks it to see whether CompuCell3D's grid has distorted the solution. */
  step(looks = false): void {
    const { nodes, field } = this;
    this.traps?.beforeSolve();
    if (looks) this.edges.beforeSolve();
    if (nodes.volume > 0) this.solve();
    nodes.complete(field.values);
    this.traps?.afterSolve();
    if (!looks) return;
    const stretched = !this.isStretched && stretchWarning(field, this.edges.unevenSeams);
    this.edges.afterSolve();
    if (!stretched) return;
    this.isStretched = true;
    this.context.warn(stretched);
  }

  load(row: number): void {
    const { values, box } = this.direct;
    this.nodes.forEachInSheet(box, row, (index, site, count) => {
      for (const pass of this.sources.passes) pass(values, index, site, count);
    });
    this.nodes.addWalls(values, box, row);
  }

  store(row: number): void {
    this.nodes.store(this.direct.values, this.direct.box, row, this.field.values, this.tools.kernels);
  }

  private solve(): void {
    const [, rows] = this.direct.box.counts;
    for (let row = 0; row < rows; row++) this.findHeldSites(row);
    if (!this.held?.holdsAny && !this.mayBeUnbalanced) return this.direct.solve(0, this);
    for (let row = 0; row < rows; row++) this.load(row);
    this.solveLoaded();
    for (let row = 0; row < rows; row++) this.store(row);
  }

  private solveLoaded(): void {
    if (!this.held?.holdsAny) {
      this.checkBalance();
      this.direct.solve();
    } else if (!this.held.solve()) {
      throw new Error(
        this.context.inOwnForm(
          `no steady state was found for field ${this.field.name} around its \`constantConcentration\` sites; ` +
            'if its `decay` is negative, bring that nearer to 0',
        ),
      );
    }
  }

  private findHeldSites(row: number): void {
    const { held } = this;
    const byType = this.sources.held;
    if (!held || !byType) return;
    const { types } = this.context.tissue;
    this.nodes.forEachInSheet(this.direct.box, row, (index, site, count) => {
      for (let i = 0; i < count; i++) {
        const value = byType[types[site + i]];
        if (!Number.isNaN(value)) held.hold(index + i, value);
      }
    });
  }

  private checkBalance(): void {
    const { values, box } = this.direct;
    let net = 0;
    let gross = 0;
    forEachRow(box, (start) => {
      for (let index = start; index < start + box.counts[0]; index++) {
        net += values[index];
        gross += Math.abs(values[index]);
      }
    });
    if (!(Math.abs(net) > BALANCED * gross)) return;
    this.mayBeUnbalanced = false;
    const mean = significant(net / this.nodes.volume / this.deltaT, 3);
    this.context.warn(
      `field ${this.field.name} has no steady state: with no decay and no fixed value, nothing balances its net ` +
        `input of ${mean} a site. That much is taken from every site, and the solution is shifted to a mean of 0; ` +
        'give it a `decay` above 0 or a `value` wall',
    );
  }
}
