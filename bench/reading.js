import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { modelFromXml } from '../dist/project/load-model.js';
import { fastest } from './support/timing.js';

const SIDE = 1000;

const FORMATS = {
  'concentration file': {
    row: (x, y) => `${x} ${y} 0 ${(x / (y + 1)).toExponential(6)}`,
    xml: (name) => `<Steppable Type="DiffusionSolverFE"><DiffusionField Name="U"><DiffusionData>
      <ConcentrationFileName>${name}</ConcentrationFileName></DiffusionData></DiffusionField></Steppable>`,
  },
  PIFF: {
    row: (x, y) => `${1 + Math.floor(x / 5) + SIDE * Math.floor(y / 5)} Tumour ${x} ${x} ${y} ${y} 0 0`,
    xml: (name) => `<Steppable Type="PIFInitializer"><PIFName>${name}</PIFName></Steppable>`,
  },
};

/** From the file on disk to the validated model. Reading is linear if ten times the rows cost about ten times as much. */
export default async function (report) {
  const folder = mkdtempSync(join(tmpdir(), 'ficklab-'));
  try {
    for (const [format, { row, xml }] of Object.entries(FORMATS)) {
      const readers = [100_000, 1_000_000].map((count) => {
        const rows = Array.from({ length: count }, (_, i) => row(i % SIDE, Math.floor(i / SIDE)));
        writeFileSync(join(folder, `${count}.txt`), rows.join('\n'));
        return () => modelFromXml(xml(`${count}.txt`), { dim: [SIDE, SIDE], cellTypes: ['Tumour'], folder });
      });
      const [small, large] = await fastest(readers, 3);
      report(`${format}, 100,000 rows`, small, 's');
      report(`${format}, 1,000,000 rows`, large, 's');
      report(`${format}, ten times the rows`, large / small, 'times as long', { atMost: 15 });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
