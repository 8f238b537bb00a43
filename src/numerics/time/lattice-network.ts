import type { Grid } from '../../lattice/grid.js';
import { beyond, forEachLinkedRun, type Link } from '../explicit/links.js';
import { faceWeight, type ByMaterial, type Transport } from '../explicit/update.js';
import { Network } from '../linear/network.js';

/** The transport of an explicit update as a network, with a node for each site in lattice order. */
export class LatticeNetwork {
  readonly network: Network;
  /** The nodes along each axis, as the grid stores them. */
  readonly counts: readonly number[];
  /** The site of each node. */
  readonly sites: Int32Array;
  /** The links of each node. Nodes that see the same neighbours share one array. */
  private readonly links: (readonly Link[])[] = [];

  constructor(
    grid: Grid,
    private readonly transport: Transport,
  ) {
    this.counts = grid.counts;
    this.sites = new Int32Array(grid.siteCount);
    const nodeAt = new Int32Array(grid.length);
    forEachLinkedRun(grid, transport, (from, to, links) => {
      for (let site = from; site < to; site++) {
        nodeAt[site] = this.links.push(links) - 1;
        this.sites[nodeAt[site]] = site;
      }
    });

    const degree = this.links[0].length;
    const firstLinks = new Int32Array(grid.siteCount + 1).map((_, node) => node * degree);
    const neighbours = new Int32Array(grid.siteCount * degree).map((_, link) => {
      const node = Math.floor(link / degree);
      return nodeAt[this.sites[node] + this.links[node][link % degree].step];
    });
    this.network = new Network(firstLinks, neighbours);
  }

  /**
   * Sets the conductances and leaks for the present materials, and adds to `inflow` what comes from fixed values and
   * through walls. A held site, which is one whose entry in `held` is not NaN, is cut off from the others.
   */
  connect(materials: Uint8Array, held: ByMaterial | undefined, inflow: Float64Array): void {
    const { conductances, leak, firstLinks, size } = this.network;
    const { transport, sites } = this;
    conductances.fill(0);
    leak.fill(0);
    for (let node = 0; node < size; node++) {
      const own = materials[sites[node]];
      if (held && !Number.isNaN(held[own])) continue;
      const links = this.links[node];
      for (let i = 0; i < links.length; i++) {
        const { step, wall } = links[i];
        const other = materials[sites[node] + step];
        const weight = faceWeight(transport.diffusion[own], transport.diffusion[other], wall !== undefined);
        const outside = wall ? beyond(transport, wall) : held && !Number.isNaN(held[other]) && { value: held[other] };
        if (!outside) {
          conductances[firstLinks[node] + i] = weight;
        } else if ('rise' in outside) {
          inflow[node] += weight * outside.rise;
        } else {
          leak[node] += weight;
          inflow[node] += weight * outside.value;
        }
      }
    }
  }
}
