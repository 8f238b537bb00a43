import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ficklab } from '../support/command.js';
import { framesOf } from '../support/pictures.js';
import { scratchFolder } from '../support/scratch-folder.js';

const MODEL = `<CompuCell3D>
  <Potts><Dimensions x="4" y="4" z="3"/><Steps>4</Steps><RandomSeed>1</RandomSeed></Potts>
  <Steppable Type="DiffusionSolverFE"><DiffusionField Name="F">
    <DiffusionData/><SecretionData><Secretion Type="Medium">2</Secretion></SecretionData>
  </DiffusionField></Steppable>
</CompuCell3D>`;

describe('ficklab run --movie', () => {
  const cwd = scratchFolder({ 'model.xml': MODEL });
  const run = (out, flags, env) => ficklab(['run', 'model.xml', '--out', out, ...flags.split(' ')], { cwd, env });

  it('has one range of colours, and is the same if the run was resumed', async () => {
    assert.equal((await run('whole', '--movie gif --movie-every 2')).stderr, '');
    // The field is uniform and rises evenly, so these are the luma of viridis at 0, 1/2 and 1.
    const greys = framesOf(join(cwd, 'whole', 'movie.gif')).map(({ greyAt }) => greyAt(250, 250));
    assert.equal(greys.length, 3);
    [30, 111, 215].forEach((grey, frame) => assert.ok(Math.abs(greys[frame] - grey) < 5, String(greys)));
    assert.ok(!readdirSync(join(cwd, 'whole')).some((name) => name.includes('frames')));

    await run('parts', '--movie gif --movie-every 2 --steps 3 --checkpoint-every 3');
    await run('parts', '--movie gif --movie-every 2 --steps 4 --resume');
    assert.ok(readFileSync(join(cwd, 'parts', 'movie.gif')).equals(readFileSync(join(cwd, 'whole', 'movie.gif'))));
  });

  it('refuses an .mp4 before the run if there is no ffmpeg', async () => {
    const { code, stderr } = await run('none', '--movie mp4', { PATH: cwd });
    assert.deepEqual([code, existsSync(join(cwd, 'none'))], [2, false]);
    assert.match(stderr, /needs ffmpeg/);
  });
});
