/** One step of a glyph's outline, in ems with y up. `x1` and `y1` are the control point of a quadratic curve. */
export type OutlineStep = { type: 'M' | 'L' | 'Q'; x: number; y: number; x1?: number; y1?: number } | { type: 'Z' };

export interface Glyph {
  /** In ems. */
  readonly advance: number;
  readonly outline: readonly OutlineStep[];
}

/** What figures need from the platform that they run on. */
export interface PlotHost {
  glyph(character: string, bold: boolean): Glyph;
  /** Compresses to the zlib format. */
  deflate(bytes: Uint8Array): Uint8Array;
  crc32(bytes: Uint8Array): number;
  base64(bytes: Uint8Array): string;
  /** The text of plotly.js. */
  plotlySource(): string;
  writeFile(path: string, content: Uint8Array | string): void;
}

let current: PlotHost | undefined;

export function plotHost(): PlotHost {
  if (!current) throw new Error("figures cannot be drawn before the library is loaded; import 'ficklab' first");
  return current;
}

export function setPlotHost(host: PlotHost): void {
  current = host;
}
