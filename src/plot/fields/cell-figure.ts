import { checkChoice, checkOptionNames } from '../../model/checks.js';
import { fade } from '../colour/colour.js';
import { bandedScale, categoryColour } from '../colour/maps.js';
import { Figure } from '../figure/figure.js';
import type { Trace } from '../figure/plotly.js';
import { theme } from '../figure/theme.js';
import { rowsOf } from '../numbers.js';
import { escapeLabel } from '../text.js';
import { asHexagons } from './hexagons.js';
import { hover } from './hover.js';
import { meshFigure } from './isosurfaces.js';
import { mapLayout, outlineStyle } from './map-layout.js';
import { outlines } from './outlines.js';
import type { Plane } from './plane.js';
import { sliced } from './slices.js';
import { LATTICE_OPTIONS, withNotes, type CellMap, type CellPlotOptions } from './subject.js';
import { Tiling } from './tiling.js';
import { Volume } from './volume.js';

type TypeColours = ReadonlyMap<number, { readonly name: string; readonly colour: string }>;

/** Cells coloured by type, with their outlines. */
export function cellFigure(cells: CellMap, options: CellPlotOptions = {}): Figure {
  checkOptionNames(options, [...LATTICE_OPTIONS, 'kind', 'colors']);
  checkChoice('kind of cell figure', options.kind ?? 'heatmap', ['heatmap', 'isosurfaces']);
  if (options.kind === 'isosurfaces') return typeSurfaces(cells, options);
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
    const map = { ...typeTrace(cells, tiling, colours), ...hover(tiling, { cellIds, site: options.site }) };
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

/** The name and colour of each type, by its id. */
export function typeColours({ typeNames }: CellMap, colors: CellPlotOptions['colors'] = {}): TypeColours {
  if (typeof colors !== 'object') throw new TypeError("give the colours of cells by type, as in { Amoeba: 'red' }");
  const chosen = new Map(Object.entries(colors));
  for (const name of chosen.keys()) checkChoice('cell type', name, [...typeNames.values()]);
  return new Map(
    [...typeNames].map(([id, name], index) => [
      id,
      { name, colour: fade(chosen.get(name) ?? categoryColour(index), 1) },
    ]),
  );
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

function typeSurfaces(cells: CellMap, options: CellPlotOptions): Figure {
  const volume = new Volume(cells.grid, options);
  const surfaces = [...typeColours(cells, options.colors)].map(([type, { name, colour }]) => {
    const share = volume.means((site) => (cells.types[site] === type ? 1 : 0));
    return { name, colour, opacity: 1, mesh: volume.isosurface(share, 0.5, 0) };
  });
  return meshFigure(surfaces, volume, options);
}
