import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Observer, RunSpan } from '../engine/observer.js';
import { readWhole, removeWhole, writeWhole } from '../host/files/whole-file.js';
import type { Geometry } from '../lattice/geometry.js';
import { Grid } from '../lattice/grid.js';
import { zerosLike, type FloatArray } from '../lattice/precision.js';
import { colouringOf } from '../plot/colour/colouring.js';
import { cellFigure } from '../plot/fields/cell-figure.js';
import { fieldFigure } from '../plot/fields/field-figure.js';
import { middleSlice } from '../plot/fields/slices.js';
import type { CellMap } from '../plot/fields/subject.js';
import type { Figure } from '../plot/figure/figure.js';
import { extent, type Range } from '../plot/numbers.js';
import { captioned } from '../plot/saving/frames.js';
import { saveMovie } from '../plot/saving/movie.js';
import { escapeLabel } from '../plot/text.js';
import { CELLS, sideBySide } from '../scripting/pictures/subjects.js';
import { cellMapOf, inUnits, presentTime } from '../scripting/pictures/world-pictures.js';
import type { WorldHolder } from '../scripting/world.js';

/** What one frame shows. Of a 3D lattice, that is the middle slice. */
interface Still {
  readonly caption: string;
  readonly geometry: Geometry;
  readonly fields: ReadonlyMap<string, FloatArray>;
  readonly cells: Omit<CellMap, 'grid'>;
}

/** How many frames a movie has, about, unless the user says how often. */
const FRAMES = 100;

/**
 * A movie of a run. The range of colours is known only at the end, so until then the frames wait in a folder, where they
 * take no memory and outlast a kill.
 */
export class RunMovie implements Observer {
  readonly every: number;

  constructor(
    private readonly holder: WorldHolder,
    private readonly folder: string,
    steps: number,
    every?: number,
  ) {
    this.every = every ?? Math.max(Math.round(steps / FRAMES), 1);
  }

  /** A killed run may have gone on past its checkpoint. */
  begin({ from }: RunSpan): void {
    for (const step of this.steps()) if (step > from) removeWhole(this.fileOf(step));
    if (from % this.every === 0) this.observe(from);
  }

  observe(step: number): void {
    writeWhole(this.fileOf(step), [serialize(this.still())]);
  }

  /** Draws the frames, with the present state as the last. */
  async save(path: string): Promise<void> {
    const { world } = this.holder;
    const steps = this.steps().filter((step) => step < world.stepsDone());
    const stillAt = (index: number): Still =>
      index < steps.length ? (deserialize(readWhole(this.fileOf(steps[index]))) as Still) : this.still();
    const ranges = new Map<string, Range>();
    let [largest, hasCells] = [stillAt(0), false];
    for (let index = 0; index <= steps.length; index++) {
      const still = stillAt(index);
      const grid = new Grid(still.geometry);
      for (const [name, values] of still.fields) {
        ranges.set(name, extent([ranges.get(name) ?? [], grid.pack(values, zerosLike(values, grid.siteCount))]));
      }
      hasCells ||= still.cells.ids.length > 1;
      if (still.cells.owners.length > largest.cells.owners.length) largest = still;
    }
    const draw = (still: Still): Figure => this.picture(still, ranges, hasCells);
    const { layout } = draw(largest);
    await saveMovie(path, {
      length: steps.length + 1,
      at(index) {
        const still = stillAt(index);
        return captioned({ data: draw(still).data, layout, frames: [] }, escapeLabel(still.caption));
      },
    });
  }

  private picture(still: Still, ranges: ReadonlyMap<string, Range>, hasCells: boolean): Figure {
    const grid = new Grid(still.geometry);
    const cells = { ...still.cells, grid };
    const showsCells = (hasCells || ranges.size === 0) && !ranges.has(CELLS);
    const names = [...ranges.keys(), ...(showsCells ? [CELLS] : [])];
    return sideBySide(names, inUnits(this.holder.world, {}), (name, each) => {
      if (!ranges.has(name)) return cellFigure(cells, { title: 'Cells', ...each });
      const { range, diverging } = colouringOf([ranges.get(name)!], {}, name);
      // A script may make a field in the middle of the run.
      const values = still.fields.get(name) ?? new Float32Array(grid.length).fill(range[0]);
      const colors = diverging ? 'diverging' : 'viridis';
      return fieldFigure({ name, grid, values }, hasCells ? cells : undefined, { ...each, range, colors });
    });
  }

  private still(): Still {
    const { world } = this.holder;
    const { grid } = world;
    const { at } = middleSlice(grid);
    const { latticeType, periodic } = grid;
    const geometry = { dim: at === undefined ? grid.dim : { ...grid.dim, z: 1 }, latticeType, periodic };
    const slice = new Grid(geometry);
    const cut = <Values extends FloatArray | Int32Array | Uint8Array>(from: ArrayLike<number>, to: Values): Values => {
      slice.forEachSite((site, x, y, z) => (to[site] = from[grid.site(x, y, at ?? z)]));
      return to;
    };
    const { owners, types, ids, typeNames } = cellMapOf(world);
    return {
      caption: [at !== undefined && `z = ${at}`, presentTime(world)].filter(Boolean).join(' · '),
      geometry,
      fields: new Map(
        [...world.fields.scalars].map(([name, { values }]) => [name, cut(values, zerosLike(values, slice.length))]),
      ),
      cells: {
        ids,
        typeNames,
        owners: cut(owners, new Int32Array(slice.length)),
        types: cut(types, new Uint8Array(slice.length)),
      },
    };
  }

  private steps(): number[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return names
      .filter((name) => /^step-\d+$/.test(name))
      .map((name) => Number(name.slice('step-'.length)))
      .sort((a, b) => a - b);
  }

  private fileOf(step: number): string {
    return join(this.folder, `step-${step}`);
  }
}
