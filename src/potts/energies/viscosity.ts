import type { Point } from '../../lattice/geometry.js';
import { neighbourhoodOf, type Neighbourhood } from '../../lattice/neighbourhood.js';
import { real } from '../../settings/scalars.js';
import type { ValuesOf } from '../../settings/setting.js';
import { requiredChild } from '../../settings/tags.js';
import type { Cell } from '../cell.js';
import type { Copy } from '../copy.js';
import { NEAREST, type Tissue } from '../tissue.js';
import { dot, minus, plus } from '../vectors.js';
import type { Energy, EnergyContext } from './energy.js';
import type { EnergyKind } from './kind.js';

const SETTINGS = {
  /** How strongly relative motion is resisted. */
  lambda: requiredChild('LambdaViscosity', real),
};

/**
 * H = λ Σ A `shear` over pairs of cells that share A faces. A cell's velocity is the shift of its centre at its last
 * copy. It acts after step 100.
 */
export interface ViscositySpec extends ValuesOf<typeof SETTINGS> {
  energy: 'Viscosity';
}

export const viscosity: EnergyKind<ViscositySpec> = { name: 'Viscosity', settings: SETTINGS, create };

/** As in CompuCell3D, a tissue has this long to forget how it was laid out. */
const FIRST_STEP = 101;

/** Each component of the relative velocity counts by how far apart the centres are across it. */
function shear(velocity: Point, apart: Point): number {
  const { x, y, z } = apart;
  const weighted =
    velocity.x ** 2 * Math.sqrt(y * y + z * z) +
    velocity.y ** 2 * Math.sqrt(z * z + x * x) +
    velocity.z ** 2 * Math.sqrt(x * x + y * y);
  const squared = dot(apart, apart);
  return squared && weighted / (squared * Math.sqrt(squared));
}

interface Motion {
  readonly centre: Point;
  readonly velocity: Point;
}

function create({ lambda }: ViscositySpec, { tissue }: EnergyContext): Energy {
  const { centres } = tissue;
  const contacts = new Contacts(tissue);
  const motions = new Map<Cell, Motion>();

  const now = (cell: Cell): Motion => {
    let motion = motions.get(cell);
    if (motion) return motion;
    const centre = centres.of(cell);
    motions.set(cell, (motion = { centre, velocity: centres.between(tissue.centreBefore(cell), centre) }));
    return motion;
  };
  const after = (cell: Cell, { target, gainer, loser }: Copy): Motion => {
    if (cell !== gainer && cell !== loser) return now(cell);
    const velocity = centres.shift(cell, target, cell === gainer ? 1 : -1);
    return { centre: plus(now(cell).centre, velocity), velocity };
  };
  const between = (a: Motion, b: Motion): number =>
    shear(minus(a.velocity, b.velocity), centres.between(a.centre, b.centre));

  const change = (copy: Copy): number => {
    if (tissue.stepsDone() < FIRST_STEP) return 0;
    let sum = 0;
    contacts.forEachChange(copy, (a, b, faces) => (sum += faces * between(after(a, copy), after(b, copy))));
    for (const cell of [copy.gainer, copy.loser]) {
      if (cell === null) continue;
      const [present, next] = [now(cell), after(cell, copy)];
      for (const [other, faces] of contacts.of(cell)) {
        // The pair of the two was counted with the gainer's.
        if (other === null || other === copy.gainer) continue;
        sum += faces * (between(next, after(other, copy)) - between(present, now(other)));
      }
    }
    return lambda * sum;
  };
  return {
    change,
    beforeSweep() {
      contacts.forget();
      motions.clear();
    },
    accepted(copy) {
      contacts.follow(copy);
      for (const cell of [copy.gainer, copy.loser]) if (cell) motions.delete(cell);
    },
  };
}

/** The faces that cells share. A cell's are counted when a sweep first needs them, and kept up to the sweep's end. */
class Contacts {
  private readonly known = new Map<Cell, Map<Cell | null, number>>();
  private readonly neighbourhood: Neighbourhood;

  constructor(private readonly tissue: Tissue) {
    this.neighbourhood = neighbourhoodOf(tissue.grid, NEAREST);
  }

  forget(): void {
    this.known.clear();
  }

  of(cell: Cell): ReadonlyMap<Cell | null, number> {
    let faces = this.known.get(cell);
    if (!faces) this.known.set(cell, (faces = this.tissue.neighboursOf(cell)));
    return faces;
  }

  /** Visits each face between two cells that a copy makes (+1) or takes away (-1). */
  forEachChange({ target, gainer, loser }: Copy, visit: (a: Cell, b: Cell, faces: number) => void): void {
    const { size, kinds, steps } = this.neighbourhood;
    for (let i = kinds[target] * size, end = i + size; i < end; i++) {
      const other = steps[i] === 0 ? null : this.tissue.cellAt(target + steps[i]);
      if (other && gainer && other !== gainer) visit(gainer, other, 1);
      if (other && loser && other !== loser) visit(loser, other, -1);
    }
  }

  follow(copy: Copy): void {
    this.forEachChange(copy, (a, b, faces) => {
      this.add(a, b, faces);
      this.add(b, a, faces);
    });
  }

  private add(cell: Cell, other: Cell, faces: number): void {
    const known = this.known.get(cell);
    const total = (known?.get(other) ?? 0) + faces;
    if (total === 0) known?.delete(other);
    else known?.set(other, total);
  }
}
