// ficklab beside the other programs that are installed. docs/speed.md says how they are found and how they are timed.
import { setFrontEnd } from '../dist/scripting/front-end.js';
import { sameBorders, sameFields, sameTotals } from './peers/agreement.js';
import { chartOf } from './peers/chart.js';
import { contest } from './peers/contest.js';
import { ARTISTOO_JS, C_LOOP, CC3D, DEVITO, NARROW_C_LOOP, PEERS, PY_PDE, SCIPY } from './peers/installed.js';
import { resultPath } from './support/report.js';
import { TEN_TIMES } from './support/variants.js';

/** For each model, its peers: the steps in one of their rounds, the check of their result, and ficklab's target. */
const CONTESTS = [
  [
    'diffusion-2d',
    [CC3D, 5, sameFields, 80],
    [DEVITO, 100, sameFields, 0.6],
    [PY_PDE, 10, sameFields],
    [C_LOOP, 100, sameFields],
    [NARROW_C_LOOP, 100, sameFields],
  ],
  ['diffusion-2d ×10', [DEVITO, 15, sameFields, 1], [C_LOOP, 15, sameFields]],
  ['diffusion-3d', [CC3D, 2, sameFields, 50], [DEVITO, 20, sameFields, 0.6], [C_LOOP, 20, sameFields]],
  ['diffusion-3d ×10', [DEVITO, 3, sameFields, 1], [C_LOOP, 3, sameFields]],
  ['oxygen-tissue', [CC3D, 5, sameTotals, 50]],
  [
    'gray-scott',
    [CC3D, 100, sameFields, 80],
    [DEVITO, 1000, sameFields, 0.8],
    [PY_PDE, 1000, sameFields, 5],
    [C_LOOP, 1000, sameFields],
    [NARROW_C_LOOP, 1000, sameFields],
  ],
  ['kernel-2d', [CC3D, 15, sameFields, 50]],
  ['steady-2d', [CC3D, 5, sameTotals, 5], [SCIPY, 10, sameFields]],
  ['steady-3d', [CC3D, 2, sameTotals, 4], [SCIPY, 5, sameFields]],
  ['cell-sorting', [CC3D, 100, sameBorders, 10], [ARTISTOO_JS, 100, sameBorders, 5]],
  ['vascular', [CC3D, 30, sameTotals, 15]],
  ['linked-sheet', [CC3D, 30, sameBorders, 8]],
  ['adhesive-tissue', [CC3D, 30, sameBorders, 10]],
  ['spheroid-3d', [CC3D, 6, sameBorders, 12]],
  ['elongated', [CC3D, 10, sameBorders, 15]],
  ['membranes', [CC3D, 3, sameTotals, 30]],
];

export default async function (report) {
  // The kernel model's warning about its effective diffusion constant would break up the table.
  setFrontEnd({ warn() {} });
  for (const { name, missing } of PEERS) if (missing) report(name, `missing: ${missing}`);

  const results = [];
  const chosen = new RegExp(process.env.PEERS_ONLY ?? '');
  for (const [title, ...entries] of CONTESTS) {
    const [model, enlarged] = title.split(' ');
    for (const [peer, steps, check, atLeast] of entries) {
      if (peer.missing || !chosen.test(`${title} over ${peer.name}`)) continue;
      const ratio = await reported(report, title, {
        model,
        size: enlarged && TEN_TIMES[model],
        peer,
        steps,
        check,
        atLeast,
      });
      if (ratio) results.push({ title, peer, ratio });
    }
  }
  if (results.length > 0) chartOf(results).save(resultPath('peers.png'));
}

/** Holds one contest and reports it. A peer that fails, or computes something else, gives no ratio. */
async function reported(report, title, entry) {
  const name = `${title} over ${entry.peer.name}`;
  try {
    const { ours, theirs, agreement } = await contest(entry);
    const { what, difference, allowed } = agreement;
    const differ = `${what} differ by ${difference.toExponential(0)}`;
    if (!(difference <= allowed)) throw new Error(`${differ}, and ${allowed} is allowed`);
    const [us, them] = [ours, theirs].map((seconds) => Number((1000 * seconds).toPrecision(3)));
    report(name, theirs / ours, `times; ${us} and ${them} ms a step; ${differ}`, { atLeast: entry.atLeast });
    return theirs / ours;
  } catch (error) {
    report(name, `FAILED: ${error.message}`);
    process.exitCode = 1;
    return undefined;
  }
}
