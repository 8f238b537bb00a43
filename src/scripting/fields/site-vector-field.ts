import { drawing } from '#figures';
import { VectorField } from '../../lattice/vector-field.js';
import { DISPLAY, type MimeBundle } from '../../plot/display.js';
import type { VectorPlotOptions } from '../../plot/fields/vector-figure.js';
import type { Figure } from '../../plot/figure/figure.js';
import { atPresent, overlayOf } from '../pictures/world-pictures.js';
import type { World } from '../../engine/world.js';

/** A vector at each site. Index it as `field[x, y, z]`. */
export class SiteVectorField extends VectorField {
  readonly #world: World;

  /** @internal */
  constructor(name: string, world: World) {
    super(name, world.grid, world.arena);
    this.#world = world;
  }

  /** Arrows over a heatmap of their length. */
  plot(options: VectorPlotOptions = {}): Figure {
    return drawing.vectorFigure(this, overlayOf(this.#world), atPresent(this.#world, options));
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return this.plot()[DISPLAY]();
  }
}
