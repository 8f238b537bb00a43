import { checkChoice, checkOptionNames } from '../../model/checks.js';
import { bandedScale } from '../colour/maps.js';
import { Figure } from '../figure/figure.js';
import type { Trace } from '../figure/plotly.js';
import { theme } from '../figure/theme.js';
import { rowsOf } from '../numbers.js';
import { escapeLabel } from '../text.js';
import { cellSurfaces } from './cell-surfaces.js';
import { asHexagons } from './hexagons.js';
import { hover } from './hover.js';
import { mapLayout, outlineStyle } from './map-layout.js';
import { outlines } from './outlines.js';
import type { Plane } from './plane.js';
import { sliced } from './slices.js';
import { isVolume, LATTICE_OPTIONS, withNotes, type CellMap, type CellPlotOptions } from './subject.js';
import { Tiling } from './tiling.js';
import { typeColours, type TypeColours } from './type-colours.js';

/** Cells coloured by type, with their outlines. */
export function cellFigure(cells: CellMap, options: CellPlotOptions = {}): Figure {
  checkOptionNames(options, [...LATTICE_OPTIONS, 'kind', 'colors', 'cutaway']);
  checkChoice('kind of cell figure', options.kind ?? 'heatmap', ['heatmap', 'isosurfaces']);
  if (isVolume(options)) return cellSurfaces(cells, options);
  return sliced(cells.grid, options, (planes, noted) =>
    cellMaps(
      planes.map((plane) => [cells, plane]),
      noted,
    ),
  );
}

/** A map of each state of the cells, all with the same traces. */
export function cellMaps(states: readonly (readonly [CellMap, Plane])[], options: CellPlotOptions): Figure[] {
  return states.map(([cells, plane]) => {
    const tiling = new Tiling(plane, options.site?.size);
    const colours = typeColours(cells, options.colors);
    const cellIds = plane.cellIds(cells);
    const map = {
      ...typeTrace(cells, tiling, colours),
      ...hover(tiling, { cellIds, cells, frames: states.length, site: options.site }),
    };
    const traces = [
      ...(states.length > 1 ? [map] : asHexagons(map, tiling)),
      outlines(tiling, cellIds, outlineStyle(tiling, 'dark')),
      ...[...colours.values()].map(({ name, colour }) => legendEntry(name, colour)),
    ];
    const layout = mapLayout(traces, tiling, withNotes(options, plane.reduction('one site in')));
    // The entries are only a key: a click on one could hide nothing.
    return new Figure(traces, { ...layout, legend: { ...layout.legend, itemclick: false, itemdoubleclick: false } });
  });
}

function typeTrace({ types }: CellMap, tiling: Tiling, colours: TypeColours): Trace {
  const bands = new Int32Array(256);
  [...colours.keys()].forEach((type, index) => (bands[type] = index + 1));
  const values = tiling.plane.sites().map((site) => bands[types[site]]);
  // Only floats can leave the ragged ends of hexagonal rows blank, but whole numbers take a quarter of the room.
  const z = rowsOf(tiling.split > 1 ? tiling.spread(Float32Array.from(values), NaN) : values, tiling.columns);
  const colorscale = bandedScale([theme().blank, ...[...colours.values()].map(({ colour }) => colour)]);
  return {
    type: 'heatmap',
    z,
    zmin: -0.5,
    zmax: colours.size + 0.5,
    colorscale,
    showscale: false,
    ...tiling.placement,
  };
}

function legendEntry(name: string, color: string): Trace {
  const marker = { color, symbol: 'square', size: 12 };
  return { type: 'scatter', mode: 'markers', x: [NaN], y: [NaN], marker, name: escapeLabel(name), showlegend: true };
}
