import { defaultSettings, type CellSettings } from '../../potts/cell-settings.js';
import { Cell } from '../../potts/cell.js';
import { LINK_KINDS } from '../../potts/links/attachments.js';
import type { Link } from '../../potts/links/link.js';
import { trackersOf } from '../cells/tracker-plugins.js';
import type { Context } from '../context.js';
import { Secretor } from '../fields/secretor.js';
import { NETWORK_REFERENCES } from '../networks/saving.js';
import { openPlotWindow, PlotWindow, type PlotWindowState } from '../pictures/plot-window.js';
import { FieldSettings } from '../steering/field-settings.js';
import type { Reference, References } from './codec.js';

type CellDescription = number | { id: number; typeId: number; cluster: number; settings: CellSettings };

/** The links in an order that a restored world has too. */
export function linksOf({ world }: Context): Link[] {
  return LINK_KINDS.flatMap((kind) => world.potts.attachments[kind].all);
}

/** The objects of a simulation that a script's data may point to. `onGone` hears of each cell that no longer exists. */
export function referencesOf(context: Context, onGone?: (cell: Cell) => void): References {
  const { world, outputFolder } = context;
  const { steering } = context.engine;
  const { fields, sources, tissue } = world;
  const links = linksOf(context);
  return {
    Cell: cells(context, onGone),
    Link: listed(links.entries()),
    CellDict: listed(tissue.cells.map(({ id, dict }) => [id, dict])),
    LinkDict: listed(links.map(({ dict }, i) => [i, dict])),
    Field: listed(Array.from(fields.all, ([name, { field }]) => [name, field])),
    Source: listed(sources.used),
    Part: listed<string>([
      ['simulation', context.simulation],
      ['field', fields.byName],
      ['source', sources.byName],
      ['cellField', world.cellField],
      ['cellType', world.typeIds],
      ['random', world.random],
      ['trackers', trackersOf(tissue)],
      ['boundaryArray', trackersOf(tissue).getBoundaryArray()],
    ]),
    ...NETWORK_REFERENCES,
    Plugin: plugins(context),
    PlotWindow: plotWindows(context),
    Secretor: named(
      (thing) => (thing instanceof Secretor && thing.field.world === world ? thing.field.name : undefined),
      (name) => new Secretor(fields.scalar(name)),
    ),
    FieldSettings: named(
      (thing) => (thing instanceof FieldSettings ? thing.name : undefined),
      (name) => new FieldSettings(steering, name),
    ),
    XmlElement: named(
      (thing) => steering.xml.idOf(thing),
      (id) => steering.xml.element(id),
    ),
    OutputFile: named(
      (thing) => outputFolder.nameOf(thing),
      (name) => outputFolder.open(name, 'a'),
    ),
  };
}

function named(
  describe: (thing: unknown) => string | undefined,
  find: (name: string) => unknown,
): Reference<unknown, string> {
  return { describe, find };
}

function listed<Key>(entries: Iterable<readonly [Key, unknown]>): Reference<unknown, Key> {
  const things = new Map(entries);
  const keys = new Map(Array.from(things, ([key, thing]) => [thing, key]));
  return { describe: (thing) => keys.get(thing), find: (key) => things.get(key) };
}

function plotWindows({ world }: Context): Reference<PlotWindow, PlotWindowState> {
  return {
    describe: (thing) => (thing instanceof PlotWindow ? thing.state : undefined),
    find(state) {
      const window = world.plotWindows.get(state.options.title) ?? openPlotWindow(world.plotWindows, state);
      // One that a constructor has opened again is still empty.
      for (const [name, plot] of state.plots) window.state.plots.set(name, plot);
      return window;
    },
  };
}

/** Steering makes the plugins anew, but an old one still works, so they go by their class. */
function plugins({ world }: Context): Reference<unknown, string> {
  const present = Object.entries(world.potts.plugins).map(
    ([name, plugin]) => [name.replace(/(Tracker)?Plugin$/, ''), plugin as object | null] as const,
  );
  return named(
    (thing) => present.find(([, plugin]) => plugin !== null && thing instanceof plugin.constructor)?.[0],
    (name) => new Map(present).get(name),
  );
}

function cells({ world: { tissue } }: Context, onGone?: (cell: Cell) => void): Reference<Cell, CellDescription> {
  return {
    describe(thing) {
      if (!(thing instanceof Cell)) return undefined;
      if (tissue.has(thing)) return thing.id;
      if (!tissue.isGone(thing)) return undefined;
      onGone?.(thing);
      return { id: thing.id, typeId: thing.typeId, cluster: thing.cluster, settings: thing.settings };
    },
    find(description) {
      if (typeof description === 'number') return tissue.cellById(description)!;
      const { id, ...remains } = description;
      return Object.assign(new Cell(tissue, id, 0), remains, {
        settings: { ...defaultSettings(), ...remains.settings },
      });
    },
  };
}
