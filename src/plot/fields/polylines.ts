import type { Trace } from '../figure/plotly.js';

/** Many separate lines or polygons, gathered into one trace. */
export class Polylines {
  private readonly x: number[] = [];
  private readonly y: number[] = [];

  add([x, y]: readonly number[]): void {
    this.x.push(x);
    this.y.push(y);
  }

  /** Lifts the pen. */
  end(): void {
    this.add([NaN, NaN]);
  }

  addLine(points: readonly (readonly number[])[]): void {
    for (const point of points) this.add(point);
    this.end();
  }

  trace(look: Trace): Trace {
    const [x, y] = [Float32Array.from(this.x), Float32Array.from(this.y)];
    return { type: 'scatter', mode: 'lines', x, y, hoverinfo: 'skip', showlegend: false, ...look };
  }
}
