import assert from 'node:assert/strict';
import { ModelError, SecretionBasePy, Simulation, SteppableBasePy } from 'ficklab';
import { paint, simulate, stillModel } from '../support/small-models.js';
import { collectingWarnings } from '../support/warnings.js';

const XML = `<CompuCell3D>
  <Potts><Dimensions id="size" x="20" y="12" z="1"/><Steps id="steps">9</Steps><Flip2DimRatio>0</Flip2DimRatio></Potts>
  <Steppable Type="DiffusionSolverFE"><DiffusionField Name="F">
    <DiffusionData>
      <GlobalDiffusionConstant id="D"> 0.1 </GlobalDiffusionConstant>
      <GlobalDecayConstant id="k">0</GlobalDecayConstant>
    </DiffusionData>
    <SecretionData><Uptake id="uptake" Type="Medium" MaxUptake="0" RelativeUptakeRate="1"/></SecretionData>
  </DiffusionField></Steppable>
</CompuCell3D>`;

const quietly = async (act) => (await collectingWarnings(act)).result;

describe('steering by setters', () => {
  it('gives the result of a model that was written that way, substeps included', async () => {
    const field = {
      diffusion: 2,
      diffusionByType: { A: 0.1 },
      decay: 0.1,
      decayByType: { B: 0.3 },
      secretion: {
        rate: { A: 1 },
        uptake: { Medium: { max: 0.1, relative: 0.2 } },
        constantConcentration: { B: 3 },
        onContact: [{ type: 'A', with: 'Medium', rate: 0.5 }],
      },
      boundaries: { x: { min: { value: 2 } }, y: 'periodic' },
    };
    const [written, steered] = [await simulate(stillModel({ field })), await simulate(stillModel())];
    const settings = steered.steer('F').setDiffusion(2).setDiffusion(0.1, 'A').setDecay(0.1).setDecay(0.3, 2);
    settings.setSecretion(1, 'A').setUptake({ max: 0.1, relative: 0.2 }, 'Medium').setConstantConcentration(3, 'B');
    settings.setSecretionOnContact(0.5, 'A', 'Medium').setWall('x', 'min', { value: 2 }).setPeriodic('y');
    for (const simulation of [written, steered]) {
      paint(simulation, 'A', [4, 8], [0, 3]);
      paint(simulation, 'B', [8, 10], [1, 6]);
      await quietly(() => simulation.run(5));
    }
    assert.deepEqual(steered.field.F.toArray(), written.field.F.toArray());
  });

  it('takes effect on the next step, also from a script that runs before the solvers', async () => {
    const simulation = await simulate(stillModel());
    class Feed extends SecretionBasePy {
      step = (mcs) => this.steer('F').setSecretion(10 ** mcs);
    }
    simulation.register(Feed);
    await simulation.run(4);
    assert.equal(simulation.field.F.get(0, 0), 111);
  });

  it('leaves the other walls as they were', async () => {
    const simulation = await simulate(stillModel({ field: { diffusion: 0.125 } }));
    simulation.field.F.fill(1, { y: 0 });
    simulation.steer('F').setWall('x', 'max', { value: 8 });
    await simulation.run(1);
    assert.deepEqual([simulation.field.F.get(0, 11), simulation.field.F.get(19, 6)], [0, 1]);
  });

  it('refuses a bad value at once, and takes back an unsound model', async () => {
    const simulation = await simulate(stillModel({ field: { decay: 0.5 } }));
    assert.throws(() => simulation.steer('G'), /did you mean "F"/);
    assert.throws(() => simulation.steer('F').setDiffusion(-1), /0 or more, not -1/);
    assert.throws(() => simulation.steer('F').setDecay(0, 'C'), /unknown cell type "C"/);
    assert.throws(() => simulation.steer('F').setWall('z', 'min', { value: 0 }), /one of x, y/);
    assert.throws(() => simulation.editModel((model) => (model.dim.x = 5)), /cannot change the size/);
    simulation.editModel((model) => Object.assign(model.solvers[0].fields[0], { decay: 0, difusion: 1 }));
    simulation.field.F.fill(8);
    await assert.rejects(simulation.run(1), ModelError);
    await simulation.run(1);
    assert.equal(simulation.field.F.max(), 4);
  });

  it('warns once of a setting that the solver does not use', async () => {
    const simulation = await simulate(stillModel({ solver: { solver: 'FlexibleDiffusionSolverFE' } }));
    const { warnings } = await collectingWarnings(async () => {
      for (const constant of [0.1, 0.2]) {
        simulation.steer('F').setDiffusion(constant, 'A');
        await simulation.run(1);
      }
    });
    assert.deepEqual(
      warnings.map(({ path }) => path[4]),
      ['diffusionByType'],
    );
  });

  it('loses no change that is made while another is being applied', async () => {
    const simulation = await simulate(stillModel());
    simulation.steer('F').setDiffusion(0.1);
    const running = simulation.run(1);
    for (let turn = 0; turn < 6; turn++) await null;
    simulation.steer('F').setDecay(0.5);
    await running;
    assert.deepEqual(simulation.steer('F').spec, { name: 'F', diffusion: 0.1, decay: 0.5 });
  });
});

describe('steering by XML', () => {
  let simulation;
  const spec = () => simulation.steer('F').spec;
  beforeEach(async () => (simulation = await quietly(() => Simulation.fromXml(XML))));

  it('reads strings until they are assigned, and applies text and attributes', async () => {
    const [decay, uptake] = ['k', 'uptake'].map((id) => simulation.getXmlElement(id));
    assert.deepEqual(
      [simulation.getXmlElement('D').cdata, uptake.Type, simulation.getXmlElement('no')],
      ['0.1', 'Medium', null],
    );
    simulation.field.F.fill(8);
    decay.cdata = 0.25;
    decay.cdata += 0.25;
    await simulation.run(1);
    assert.equal(simulation.field.F.max(), 4);
    decay.cdata = '0';
    uptake.MaxUptake = 1;
    simulation.getXmlElement('steps').cdata = 3;
    await simulation.run();
    assert.deepEqual([simulation.mcs, simulation.field.F.max()], [3, 2]);
    assert.throws(() => (uptake.MaxUptak = 1), /did you mean "MaxUptake"/);
    assert.throws(() => (decay.cdata = NaN), /finite number or a string/);
  });

  it('composes with the setters: the later change wins', async () => {
    const diffusion = simulation.getXmlElement('D');
    simulation.steer('F').setDecay(0.3).setDiffusion(0.01);
    diffusion.cdata = 0.2;
    await simulation.run(1);
    assert.deepEqual([spec().diffusion, spec().decay], [0.2, 0.3]);
    diffusion.cdata = 0.15;
    simulation.steer('F').setDiffusion(0.05);
    await simulation.run(1);
    simulation.getXmlElement('uptake').MaxUptake = 1;
    await simulation.run(1);
    assert.deepEqual([spec().diffusion, spec().decay], [0.05, 0.3]);
    diffusion.cdata = 0.15;
    await simulation.run(1);
    assert.deepEqual([spec().diffusion, spec().decay], [0.15, 0.3]);
  });

  it('takes back a bad edit, and gives its line', async () => {
    simulation.getXmlElement('D').cdata = 'fast';
    await assert.rejects(simulation.run(1), /:5:\d+: error: .*fast/);
    simulation.getXmlElement('size').x = 30;
    await assert.rejects(simulation.run(1), /:2:\d+: error: steering cannot change the size/);
    await simulation.run(1);
    assert.deepEqual([simulation.getXmlElement('D').cdata, spec().diffusion, simulation.dim.x], ['0.1', 0.1, 20]);
  });
});

describe('steering parameters', () => {
  it('appear as controls, and reach the script after the step in which they move', async () => {
    const simulation = await simulate(stillModel());
    const [controls, seen] = [[], []];
    class Panel extends SteppableBasePy {
      addSteeringPanel() {
        this.addSteeringParam({ name: 'rate', val: 0.5, minVal: 0, maxVal: 2, decimalPrecision: 2 });
        this.addSteeringParam('drug', 'none', null, null, null, ['none', 'taxol']);
      }
      processSteeringPanelData() {
        seen.push([this.mcs, this.getSteeringParam('rate'), this.steeringParamDirty('drug')]);
      }
    }
    simulation.register(Panel);
    const control = (spec, move) => (controls.push({ spec, move }), { update: (value) => seen.push(value) });
    const betweenSteps = () => simulation.mcs === 2 && controls[0].move(1.5);
    await collectingWarnings(() => simulation.run(5), { control, betweenSteps });
    simulation.setSteeringParam('drug', 'taxol');
    assert.deepEqual(
      controls.map(({ spec }) => spec),
      [
        { label: 'rate', value: 0.5, min: 0, max: 2, step: 0.01 },
        { label: 'drug', value: 'none', options: ['none', 'taxol'] },
      ],
    );
    assert.deepEqual(seen, [[2, 1.5, false], 'taxol']);
    assert.throws(() => simulation.setSteeringParam('rate', 3), /from 0 to 2, not 3/);
    assert.throws(() => simulation.getSteeringParam('rat'), /did you mean "rate"/);
  });
});
