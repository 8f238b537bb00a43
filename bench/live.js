import { Simulation } from 'ficklab';
import { setFrontEnd } from '../dist/scripting/front-end.js';
import { modelPath, secondsOf } from './support/timing.js';

const SECONDS = 4;

/** What `run(n, { live })` adds to a run: every picture, the first and the last included, as far as its message. */
export default async function (report) {
  setFrontEnd({ warn() {} });
  for (const [name, live] of [
    ['vascular', 'F'],
    ['gray-scott', true],
    ['diffusion-3d', true],
  ]) {
    const sim = await Simulation.load(modelPath(name));
    await sim.run(100);
    const steps = Math.ceil((200 * SECONDS) / (await secondsOf(() => sim.run(200))));

    let pictures = 0;
    const send = (bundle) => void (pictures += JSON.stringify(bundle).includes('image/png') ? 1 : 0);

    // Steps and pictures are timed within one run, so a slow spell of the machine meets both.
    let [stepping, since] = [0, 0];
    sim.observe({ observe: () => void (stepping += performance.now() - since) });
    const betweenSteps = () => void (since = performance.now());
    setFrontEnd({ warn() {}, betweenSteps, display: (bundle) => (send(bundle), { update: send }) });
    const whole = await secondsOf(() => sim.run(steps, { live }));

    report(`${name}, time outside the steps`, 100 * (1 - stepping / 1000 / whole), '%', { atMost: 10 });
    report(`${name}, pictures`, pictures / whole, 'a second');
  }
}
