import { ENDS, type End, type Wall } from '../../lattice/boundary.js';
import { formatDim, type Axis, type Point } from '../../lattice/geometry.js';
import type { Grid } from '../../lattice/grid.js';

/** What a script has made of one face of one site. A `derivative` is the slope into the site. */
export type FaceRule = Wall | 'diffusive' | 'permeable';

/** What the solver keeps beside its fields. */
export interface SavedState {
  readonly time: number;
  readonly substep: number;
  /** By field. */
  readonly rules: SavedRules[];
}

interface SavedRules {
  readonly dim: string;
  readonly faces: [at: Point, face: number, rule: FaceRule][];
  readonly held: [at: Point, value: number][];
}

const MOST_FACES = 6;

/** The faces of a site, in the order of `stepsOf`. Two opposite ones differ in the last bit of their index. */
export function facesOf({ axes }: Grid): { axis: Axis; end: End }[] {
  return axes.flatMap((axis) => ENDS.map((end) => ({ axis, end })));
}

/** What scripts have set for one field, site by site. */
export class SiteRules {
  /** The sites that are kept at a value. */
  readonly held = new Map<number, number>();
  private readonly faces = new Map<number, FaceRule>();
  /** Told of each site whose faces have changed. */
  onChange: (site: number) => void = () => {};

  constructor(private readonly grid: Grid) {}

  ruleAt(site: number, face: number): FaceRule | undefined {
    return this.faces.size === 0 ? undefined : this.faces.get(site * MOST_FACES + face);
  }

  setRule(site: number, face: number, rule: FaceRule): void {
    this.faces.set(site * MOST_FACES + face, rule);
    this.onChange(site);
  }

  *entries(): Generator<[site: number, face: number, rule: FaceRule]> {
    for (const [key, rule] of this.faces) yield [Math.floor(key / MOST_FACES), key % MOST_FACES, rule];
  }

  clear(): void {
    for (const [site] of this.entries()) this.onChange(site);
    this.faces.clear();
    this.held.clear();
  }

  save(): SavedRules {
    const { grid } = this;
    return {
      dim: formatDim(grid.dim),
      faces: Array.from(this.entries(), ([site, face, rule]) => [grid.position(site), face, rule]),
      held: Array.from(this.held, ([site, value]) => [grid.position(site), value]),
    };
  }

  /** Says whether nothing was lost. The rules of a lattice of another size are. */
  restore({ dim, faces, held }: SavedRules): boolean {
    const { grid } = this;
    if (dim !== formatDim(grid.dim)) return faces.length + held.length === 0;
    for (const [{ x, y, z }, face, rule] of faces) this.setRule(grid.site(x, y, z), face, rule);
    for (const [{ x, y, z }, value] of held) this.held.set(grid.site(x, y, z), value);
    return true;
  }
}
