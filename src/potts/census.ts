import type { Cell } from './cell.js';

/** The cells that exist, by id and by cluster. */
export class Census {
  /** The highest ids given so far. Ids are never used again. */
  lastId = 0;
  lastClusterId = 0;
  /** Whether any cluster has more than one cell. */
  hasCompartments = false;
  /** Moves whenever a cell comes or goes, or changes its cluster or its type. */
  revision = 0;
  /** Those whose type, cluster or attributes may have changed since the sweep last read them. */
  readonly edited = new Set<Cell>();
  private readonly byId = new Map<number, Cell>();
  private readonly byCluster = new Map<number, Cell[]>();
  private sorted: readonly Cell[] | undefined;

  /** By ascending id. The array never changes: a birth or a death makes a new one. */
  get cells(): readonly Cell[] {
    return (this.sorted ??= [...this.byId.values()].sort(byAscendingId));
  }

  get count(): number {
    return this.byId.size;
  }

  withId(id: number): Cell | null {
    return this.byId.get(id) ?? null;
  }

  /** By ascending id. */
  inCluster(clusterId: number): readonly Cell[] {
    return this.byCluster.get(clusterId) ?? [];
  }

  /** The compartments of each cluster, by ascending cluster id. */
  clusters(): Cell[][] {
    return [...this.byCluster].sort(([a], [b]) => a - b).map(([, cells]) => [...cells]);
  }

  add(cell: Cell): void {
    this.byId.set(cell.id, cell);
    this.byCluster.set(cell.cluster, [...this.inCluster(cell.cluster), cell].sort(byAscendingId));
    this.lastId = Math.max(this.lastId, cell.id);
    this.lastClusterId = Math.max(this.lastClusterId, cell.cluster);
    this.noteChange(cell);
  }

  remove(cell: Cell): void {
    this.byId.delete(cell.id);
    this.edited.delete(cell);
    const others = this.inCluster(cell.cluster).filter((other) => other !== cell);
    if (others.length > 0) this.byCluster.set(cell.cluster, others);
    else this.byCluster.delete(cell.cluster);
    this.noteChange(cell);
  }

  private noteChange({ cluster }: Cell): void {
    for (const member of this.inCluster(cluster)) this.edited.add(member);
    this.revision++;
    this.sorted = undefined;
    this.hasCompartments = this.byCluster.size < this.byId.size;
  }
}

function byAscendingId(a: Cell, b: Cell): number {
  return a.id - b.id;
}
