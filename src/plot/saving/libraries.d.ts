// The parts that are used of libraries that have no types of their own.

declare module 'pdfkit' {
  export default class PDFDocument {
    constructor(options: { size: number[]; font: null; info: Record<string, string> });
    registerFont(name: string, bytes: Uint8Array): void;
    on(event: 'data', listener: (bytes: Uint8Array) => void): void;
    on(event: 'end' | 'error', listener: (error?: Error) => void): void;
    end(): void;
  }
}

declare module 'svg-to-pdfkit' {
  interface Options {
    assumePt: boolean;
    fontCallback(families: string, bold: boolean, italic: boolean): string;
    warningCallback(message: string): void;
  }
  export default function draw(document: object, svg: string, x: number, y: number, options: Options): void;
}

declare module 'gifenc' {
  type Palette = number[][];
  export interface Library {
    quantize(pixels: Uint8Array, colours: number): Palette;
    applyPalette(pixels: Uint8Array, palette: Palette): Uint8Array;
    GIFEncoder(options: { auto: false }): {
      writeHeader(): void;
      writeFrame(indices: Uint8Array, width: number, height: number, options: object): void;
      finish(): void;
      bytes(): Uint8Array;
      reset(): void;
    };
  }
  const library: Library;
  export default library;
}
