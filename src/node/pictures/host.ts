import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setPlotHost } from '../../plot/host.js';
import { writeWhole } from '../output/whole-file.js';
import { glyph } from './font.js';

const require = createRequire(import.meta.url);

// Importing this file lets figures be drawn and saved in Node. Nothing is read until a figure needs it.
setPlotHost({
  glyph,
  deflate: (bytes) => (require('node:zlib') as typeof import('node:zlib')).deflateSync(bytes, { level: 4 }),
  base64: ({ buffer, byteOffset, length }) => Buffer.from(buffer, byteOffset, length).toString('base64'),
  plotlySource: () => readFileSync(require.resolve('plotly.js-dist-min'), 'utf8'),
  writeFile: (path, content) => writeWhole(path, [content]),
});
