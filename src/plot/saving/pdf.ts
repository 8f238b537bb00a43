import { host } from '#host';
import PDFDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import type { Canvas } from '../svg/canvas.js';
import { typefaceFor } from '../svg/fonts.js';

/** One page of a size in points. Its text stays text, in fonts that the file holds. */
export function encodePdf(canvas: Canvas, size: readonly [number, number], title: string): Promise<Uint8Array[]> {
  return new Promise((resolve, reject) => {
    const document = new PDFDocument({ size: [...size], font: null, info: { Title: title, Creator: 'ficklab' } });
    const chunks: Uint8Array[] = [];
    document.on('data', (bytes) => chunks.push(bytes));
    document.on('end', () => resolve(chunks));
    document.on('error', reject);
    const fonts = new Set<string>();
    drawSvg(document, canvas.toSvg(...size), 0, 0, {
      assumePt: true,
      fontCallback(families, bold, italic) {
        const file = typefaceFor(families).files[bold ? 'bold' : italic ? 'italic' : 'regular'];
        if (!fonts.has(file)) document.registerFont(file, host.graphics.font(file));
        fonts.add(file);
        return file;
      },
      warningCallback: (message) => reject(new Error(`the PDF would be incomplete; save an .svg instead (${message})`)),
    });
    document.end();
  });
}
