import { formatDim } from '../../lattice/geometry.js';
import { isRecord } from '../../model/checks.js';
import type { Diagnostic } from '../../model/diagnostics.js';
import type { Model } from '../../model/model.js';
import { counted } from '../../model/words.js';
import { DISPLAY, type MimeBundle } from '../../plot/display.js';
import { sum } from '../../plot/numbers.js';
import { diagnosticsTable, Table, tablesBundle } from '../../plot/table.js';
import { Cell } from '../../potts/cell.js';
import type { ScriptWorld } from '../world.js';

interface Shown {
  readonly world: ScriptWorld;
  readonly model: Model;
  readonly mcs: number;
  readonly seed: number;
  readonly backend: string;
  readonly adapter?: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** A simulation at a glance: its lattice, its fields and its cells. */
export function simulationBundle({ world, model, mcs, seed, backend, adapter, diagnostics }: Shown): MimeBundle {
  const { dim, latticeType } = world.grid;
  const step = model.steps ? `${mcs} of ${model.steps}` : String(mcs);
  const summary = { lattice: `${formatDim(dim)} ${latticeType}`, step, seed: String(seed), 'back end': backend };
  const tables = [
    new Table(
      [{ ...summary, ...(adapter && { adapter }), ...(diagnostics.length > 0 && { warnings: diagnostics.length }) }],
      {
        title: 'Simulation',
      },
    ),
    new Table(fieldRows(world), { maxRows: Infinity }),
    new Table(typeRows(world), { maxRows: Infinity }),
  ];
  return tablesBundle(tables.filter(({ rows }) => rows.length > 0));
}

function fieldRows({ model, fields }: ScriptWorld): object[] {
  const solvers = new Map(model.solvers?.flatMap(({ solver, fields }) => fields.map(({ name }) => [name, solver])));
  return [...fields.all.keys()].map((name) => {
    const field = fields.scalars.get(name);
    return {
      field: name,
      solver: solvers.get(name) ?? 'none',
      min: field?.min(),
      max: field?.max(),
      total: field?.total(),
    };
  });
}

function typeRows({ cellTypes, tissue }: ScriptWorld): object[] {
  return cellTypes.all.slice(1).map(({ id, name, frozen }) => {
    const volumes = tissue.cells.filter(({ type }) => type === id).map(({ volume }) => volume);
    const mean = volumes.length > 0 ? sum(volumes) / volumes.length : undefined;
    return { 'cell type': frozen ? `${name} (frozen)` : name, id, cells: volumes.length, 'mean volume': mean };
  });
}

/** The table for a value that cannot show itself: a cell, a list of cells, or a list of diagnostics. */
export function bundleOf(value: unknown): MimeBundle | undefined {
  if (value instanceof Cell) return cellTable([value])[DISPLAY]();
  if (!Array.isArray(value) || value.length === 0) return undefined;
  if (value.every((item) => item instanceof Cell)) return cellTable(value, counted(value.length, 'cell'))[DISPLAY]();
  return value.every(isDiagnostic) ? diagnosticsTable(value)[DISPLAY]() : undefined;
}

const ALWAYS_SHOWN = ['id', 'type', 'volume', 'surface', 'xCOM', 'yCOM'];
const SHOWN_IF_SET = ['zCOM', 'targetVolume', 'lambdaVolume', 'targetSurface', 'lambdaSurface'] as const;

function cellTable(cells: readonly Cell[], title?: string): Table {
  const columns = [
    ...ALWAYS_SHOWN,
    ...SHOWN_IF_SET.filter((attribute) => cells.some((cell) => cell[attribute])),
    ...(new Set(cells.map(({ clusterId }) => clusterId)).size < cells.length ? ['clusterId'] : []),
    ...(cells.some(({ dict }) => Object.keys(dict).length > 0) ? ['dict'] : []),
  ];
  const rows = cells.map((cell) => ({
    ...Object.fromEntries(columns.map((column) => [column, cell[column as keyof Cell]])),
    type: cell.typeName,
  }));
  return new Table(rows, { title, columns, maxRows: 20 });
}

function isDiagnostic(value: unknown): value is Diagnostic {
  return (
    isRecord(value) && (value.severity === 'error' || value.severity === 'warning') && typeof value.message === 'string'
  );
}
