/**
 * Nodes joined by conductances, which makes a symmetric matrix:
 *
 *     (matrix × v)[i] = (mass[i] + leak[i]) × v[i] + Σ conductance × (v[i] − v[neighbour])
 *
 * The links are fixed. Whoever changes the numbers calls {@link refresh}.
 */
export class Network {
  readonly size: number;
  readonly conductances: Float64Array;
  readonly mass: Float64Array;
  /** The conductance to things whose value is fixed. */
  readonly leak: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly inverseDiagonal: Float64Array;

  /** The links of node `i` are those from `firstLinks[i]` up to `firstLinks[i + 1]`. Each is listed at both its ends. */
  constructor(
    readonly firstLinks: Int32Array,
    readonly neighbours: Int32Array,
  ) {
    this.size = firstLinks.length - 1;
    this.conductances = new Float64Array(neighbours.length);
    this.mass = new Float64Array(this.size);
    this.leak = new Float64Array(this.size);
    this.diagonal = new Float64Array(this.size);
    this.inverseDiagonal = new Float64Array(this.size);
  }

  refresh(): void {
    const { firstLinks, conductances } = this;
    for (let node = 0; node < this.size; node++) {
      let sum = this.mass[node] + this.leak[node];
      for (let link = firstLinks[node]; link < firstLinks[node + 1]; link++) sum += conductances[link];
      this.diagonal[node] = sum;
      this.inverseDiagonal[node] = 1 / sum;
    }
  }

  multiply(vector: Float64Array, product: Float64Array): void {
    const { diagonal, size } = this;
    for (let node = 0; node < size; node++) product[node] = diagonal[node] * vector[node] - this.inflow(node, vector);
  }

  /** One Gauss-Seidel sweep. */
  relax(solution: Float64Array, rightSide: Float64Array, direction: 1 | -1): void {
    const { inverseDiagonal, size } = this;
    for (let count = 0, node = direction > 0 ? 0 : size - 1; count < size; count++, node += direction) {
      solution[node] = (rightSide[node] + this.inflow(node, solution)) * inverseDiagonal[node];
    }
  }

  private inflow(node: number, values: Float64Array): number {
    const { neighbours, conductances } = this;
    let sum = 0;
    for (let link = this.firstLinks[node], end = this.firstLinks[node + 1]; link < end; link++) {
      sum += conductances[link] * values[neighbours[link]];
    }
    return sum;
  }
}
