import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Simulation } from 'ficklab';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { assertDiagnostics, read, solverXml } from '../support/cc3dml.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { livingModel, stateOf } from '../support/small-models.js';
import { assertWithin, messagesOf, positions, silenceWarnings, simulate, stillModel } from '../support/still-models.js';

const solver = 'ReactionDiffusionSolverFVM';
const PLANE = { x: 7, y: 6, z: 1 };
const inPatches = ({ x, y }) => (Math.floor(x / 2) + 2 * Math.floor(y / 2)) % 4;
const MEMBRANES = {
  membranes: true,
  permeability: [
    { types: ['A', 'Medium'], value: 0.05 },
    { types: ['A', 'B'], value: 0.1 },
  ],
  permeabilityBias: [{ from: 'A', to: 'Medium', value: 0.5 }],
};

function still(field, { steps = 0, backend, ...rest } = {}) {
  return simulate(stillModel({ dim: PLANE, solver, fields: [field].flat(), ...rest }), steps, { backend });
}

function living(field = {}, settings = {}, options = {}) {
  const model = livingModel({
    solver: { solver, autoSubsteps: true, ...settings },
    field: { ...MEMBRANES, diffusivity: 'byType', diffusionByType: { B: 0.6 }, initial: '1+x/10', ...field },
    energies: [],
  });
  model.energies[0] = { energy: 'Volume', all: { target: 16, lambda: 2 } };
  return simulate(model, 0, options);
}

/** Gives a simulation one of each thing that a script can set. */
function customise({ reactionDiffusionSolverFvm: fvm, cellList: [first, second], cellType }) {
  fvm.setCellDiffusivityCoefficient(first, 'F', 0.01);
  fvm.setCellPermeationCoefficient(first, cellType.Medium, 'F', 0.3);
  fvm.setCellPermeableBiasCoefficient(second, cellType.Medium, 'F', 2);
  fvm.setCellOutwardFlux(second, 'F', 0.01);
  fvm.useFixedConcentration('F', 'MinX', 3, [0, 2, 0]);
  fvm.useFixedFluxSurface('F', 'MaxY', -0.2, [3, 3, 0]);
  fvm.useFixedFVConcentration('F', 2, [5, 1, 0]);
  fvm.useDiffusiveSurface('F', 'MaxX', [3, 4, 0]);
}

function assertNear(actual, expected, tolerance = 1e-12) {
  assert.ok(Math.abs(actual - expected) <= tolerance * Math.abs(expected), `${actual} is not ${expected}`);
}

describe('the finite-volume solver', () => {
  silenceWarnings();

  describe('against exact solutions', () => {
    // Two sites of length 2, with P = 0.2 and a bias of 0.25 outwards: c′ = 0.1 (m − 0.25 c) and c + m = 1.
    const compartments = (settings) => ({
      dim: { x: 2, y: 1, z: 1 },
      cellAt: ({ x }) => x,
      solverSettings: { deltaX: 2, ...settings },
    });
    const exchanging = {
      diffusion: 5,
      initial: '1-x',
      membranes: true,
      permeability: [{ types: ['A', 'Medium'], value: 0.2 }],
      permeabilityBias: [{ from: 'A', to: 'Medium', value: 0.25 }],
    };

    for (const backend of ['wasm', 'js']) {
      it(`follows the exchange between two compartments (${backend})`, async () => {
        const coarse = await still(exchanging, { ...compartments(), steps: 10, backend });
        assertNear(coarse.field.F.get(1, 0), 0.8 * (1 - (1 - 0.125) ** 10));
        const inMinutes = compartments({ deltaT: 0.1, timeUnit: 'min' });
        const fine = await still({ ...exchanging, timeSteps: 2000 }, { ...inMinutes, steps: 2, backend });
        assertNear(fine.field.F.get(1, 0), 0.8 * (1 - Math.exp(-0.125 * 12)), 1e-4);
        assertNear(fine.field.F.total(), 1);
      });
    }

    it('settles where two layers, a membrane and the half sites at the walls resist in series', async () => {
      const field = {
        diffusion: 1,
        diffusivity: 'byType',
        diffusionByType: { A: 0.25 },
        membranes: true,
        permeability: [{ types: ['A', 'Medium'], value: 0.5 }],
        boundaries: { x: { min: { value: 0 }, max: { value: 1 } } },
      };
      const line = { dim: { x: 6, y: 1, z: 1 }, cellAt: ({ x }) => Number(x > 2) };
      const sim = await still(field, { ...line, solverSettings: { autoSubsteps: true, deltaT: 500 }, steps: 2 });
      const resistances = [0.5, 1.5, 2.5, 4.5, 8.5, 12.5];
      resistances.forEach((resistance, x) => assertNear(sim.field.F.get(x, 0), resistance / 14.5, 1e-9));
    });

    it('wraps where the lattice does', async () => {
      const sim = await still({ diffusion: 0.1, initial: '2+cos(2*_pi*x/7)' }, { periodic: ['x'], steps: 5 });
      const kept = (1 - 0.4 * Math.sin(Math.PI / 7) ** 2) ** 5;
      for (let x = 0; x < 7; x++) assertNear(sim.field.F.get(x, 3), 2 + kept * Math.cos((2 * Math.PI * x) / 7));
    });

    it('counts t in seconds, in terms and in walls', async () => {
      const fields = [
        { reaction: { independent: ['t'] }, timeSteps: 4 },
        { name: 'G', diffusion: 0.01, boundaries: { y: { min: { derivative: '-t' } } } },
      ];
      const sim = await still(fields, { solverSettings: { deltaT: 2, frequency: 2 }, steps: 6 });
      // Twelve half seconds, each at the time of its start.
      const integral = (0.25 * 11 * 12) / 2;
      assertNear(sim.field.F.get(1, 1), integral);
      assertNear(sim.field.G.total(), 7 * 0.01 * integral);
    });
  });

  describe('among moving cells', () => {
    it('lets nothing through a sealed membrane', async () => {
      const sealed = { permeability: [], decay: 0, secretion: undefined };
      const sim = await living(sealed, { fluctuationCompensator: true });
      const amounts = () => sim.cellList.map((cell) => sim.getFieldSecretor('F').amountSeenByCell(cell));
      const [before, ids] = [amounts(), sim.cellField.ids()];
      await sim.run(30);
      assert.notDeepEqual(sim.cellField.ids(), ids);
      assertWithin(1e-12, amounts(), before);
    });

    it('keeps the total when single cells have their own membranes and pumps', async () => {
      const sim = await living({ decay: 0, secretion: undefined });
      const fvm = sim.reactionDiffusionSolverFvm;
      sim.cellList.forEach((cell, i) => {
        for (const type of [0, 1, 2]) fvm.setCellPermeationCoefficient(cell, type, 'F', 0.03 * (i + type));
        fvm.setCellOutwardFlux(cell, 'F', 0.001 * i);
      });
      const total = sim.field.F.total();
      await sim.run(20);
      assertNear(sim.field.F.total(), total);
    });

    for (const precision of [undefined, 'single']) {
      it(`goes on bit for bit from a snapshot or a fork, in ${precision ?? 'its usual'} precision`, async () => {
        const field = { precision, reaction: { multiplier: ['-0.1*F*sin(t)^2'] } };
        const [unbroken, original] = [await living(field), await living(field)];
        for (const sim of [unbroken, original]) {
          customise(sim);
          await sim.run(7);
          sim.steer('F').setDecay(0.02);
        }
        const path = join(scratchFolder(), 'saved.ficklab');
        await original.save(path);
        const copies = [await Simulation.restore(path), await original.fork()];
        for (const sim of [unbroken, ...copies]) await sim.run(9);
        for (const copy of copies) {
          assert.deepEqual(stateOf(copy), stateOf(unbroken));
          assert.equal(copy.field.F.total(), unbroken.field.F.total());
        }
        assert.equal(unbroken.field.F.get(5, 1), 2);
        assert.equal(unbroken.field.F.precision, precision ?? 'double');
      });
    }

    it('has a ledger that closes, on both back ends', async () => {
      const field = {
        reaction: { multiplier: ['-0.1*F'], independent: ['x<2 && y>8 ? -5 : 0.1'] },
        boundaries: { x: { max: { value: '2+sin(t)' } }, y: 'periodic' },
        secretion: {
          rate: { A: 0.1 },
          uptake: { Medium: { max: 0.1, relative: 0.05 } },
          constantConcentration: { B: 2 },
          onContact: [{ type: 'A', with: 'B', rate: 0.3 }],
        },
      };
      for (const backend of ['wasm', 'js']) {
        const sim = await living(field, { deltaT: 1.5, fluctuationCompensator: true }, { backend });
        customise(sim);
        const ledger = sim.ledger('F');
        await sim.run(8);
        const { residual, ...terms } = ledger.totals;
        assert.ok(Math.abs(residual) < 1e-9, `the residual is ${residual}`);
        for (const term of ['secreted', 'takenUp', 'held', 'decayed', 'reacted', 'clipped', 'xMin', 'xMax']) {
          assert.ok(Math.abs(terms[term]) > 0.1, term);
        }
        assert.equal(messagesOf(sim, /fell below 0/).length, 1);
      }
    });
  });

  describe('its script object', () => {
    it('is null without the solver', async () => {
      const sim = await simulate(stillModel({ dim: PLANE, solver: 'DiffusionSolverFE', fields: [{}] }), 0);
      assert.equal(sim.reactionDiffusionSolverFvm, null);
    });

    it('gives what the same settings give in the model', async () => {
      const common = { diffusion: 0.1, initial: '1+sin(x*y)' };
      const options = { cellAt: inPatches };
      const byModel = await still(
        {
          ...common,
          ...MEMBRANES,
          diffusivity: 'byType',
          diffusionByType: { Medium: 0.3, B: 0.02 },
          reaction: { independent: ['0.1*F'] },
        },
        { ...options, solverSettings: { deltaX: 2, deltaY: 3 }, steps: 4 },
      );
      const sim = await still({ diffusion: 0.1 }, options);
      const [fvm, { A, B }] = [sim.reactionDiffusionSolverFvm, sim.cellType];
      await fvm.initializeFieldUsingEquation('F', common.initial);
      fvm.useFieldDiffusivityInMedium('F');
      sim.field.FDiff.fill(0.3);
      fvm.usePermeableSurfaces('F', true);
      fvm.setLengths(2, 3, 1);
      fvm.loadFieldExpressionIndependent('F', '0.1*FExpSym');
      for (const cell of sim.cellListByType(B)) fvm.setCellDiffusivityCoefficient(cell, 'F', 0.02);
      for (const cell of sim.cellListByType(A)) {
        fvm.setCellPermeationCoefficient(cell, 0, 'F', 0.05);
        fvm.setCellPermeationCoefficient(cell, B, 'F', 0.1);
        fvm.setCellPermeableBiasCoefficient(cell, 0, 'F', 0.5);
      }
      await sim.run(4);
      assertWithin(1e-7, sim.field.F.toArray(), byModel.field.F.toArray());
      assert.deepEqual(sim.diagnostics, []);
    });

    it('lets a cell follow its type until it has its own value, which a clone gets too', async () => {
      const sim = await still({ diffusivity: 'byType', diffusionByType: { A: 0.1, B: 0.2 } }, { cellAt: inPatches });
      const [fvm, [cell, other]] = [sim.reactionDiffusionSolverFvm, sim.cellListByType(sim.cellType.A)];
      cell.type = sim.cellType.B;
      assert.equal(fvm.getCellDiffusivityCoefficient(cell, 'F'), 0.2);
      fvm.setCellDiffusivityCoefficient(cell, 'F', 0.05);
      sim.cloneAttributes(cell, other);
      fvm.setCellDiffusivityCoefficient(cell, 'F');
      assert.deepEqual(
        [cell, other].map((each) => fvm.getCellDiffusivityCoefficient(each, 'F')),
        [0.2, 0.05],
      );
    });

    it('refuses what makes no sense, and warns of what has no effect', async () => {
      const sim = await still([{ diffusion: 0.1 }, { name: 'G', diffusivity: 'fieldEverywhere' }], {
        cellAt: inPatches,
      });
      const [fvm, [cell]] = [sim.reactionDiffusionSolverFvm, sim.cellList];
      assert.throws(() => fvm.useFixedConcentration('f', 'MinX', 1, [0, 0]), /did you mean "F"/);
      assert.throws(() => fvm.useFixedConcentration('F', 'MaxZ', 1, [0, 0]), /unknown surface "MaxZ"/);
      assert.throws(() => fvm.useFixedConcentration('F', 'MinX', 1, [9, 0]), /off the 7×6×1 lattice/);
      assert.throws(() => fvm.setCellPermeationCoefficient(cell, 'Medium', 'F', 1), /not a cell type id/);
      assert.throws(() => fvm.setCellDiffusivityCoefficient(cell, 'F', -1), /0 or more/);
      fvm.setCellDiffusivityCoefficient(cell, 'F', 1);
      fvm.setCellPermeationCoefficient(cell, 0, 'F', 1);
      await sim.run(1);
      assert.equal(messagesOf(sim, /own diffusivity has no effect|has no membranes|0 everywhere/).length, 3);
      sim.field.GDiff.set(2, 3, 0, -1);
      await assert.rejects(sim.run(1), /GDiff is a diffusivity, and holds -1 at site \[2, 3, 0\]/);
    });
  });

  describe('its verdict', () => {
    it('changes neither the run nor its warnings', async () => {
      const field = { reaction: { multiplier: ['-0.1*F'] }, membranes: false };
      const [asked, alone] = [await living(field), await living(field)];
      for (const sim of [asked, alone]) {
        await sim.run(2);
        sim.reactionDiffusionSolverFvm.setCellPermeationCoefficient([...sim.cellList][0], 0, 'F', 1);
        if (sim === asked) sim.stability();
        await sim.run(2);
      }
      assert.deepEqual(stateOf(asked), stateOf(alone));
      assert.equal(messagesOf(asked, /own permeability or bias has no effect/).length, 1);
    });

    /** Of one call, far above 0, where it is linear. */
    async function lowestEigenvalue(sim) {
      const { F } = sim.field;
      const after = async (at) => {
        F.fill(1000);
        if (at) F.set(at.x, at.y, at.z, 1001);
        await sim.run(1);
        return F.packed();
      };
      const [base, columns] = [await after(), []];
      for (const at of positions(F.dim)) columns.push(Array.from(await after(at), (value, i) => value - base[i]));
      return Math.min(...new EigenvalueDecomposition(new Matrix(columns)).realEigenvalues);
    }

    const walls = { x: { min: { value: 1000 } }, y: { min: { value: 1000 }, max: { value: 1000 } } };
    const leaky = (value) => ({ diffusion: 0.05, ...MEMBRANES, permeability: [{ types: ['A', 'Medium'], value }] });
    const CASES = {
      'walls and sites that are not square': [
        { diffusion: 0.3, decay: 0.1, boundaries: walls },
        { deltaY: 2 },
        'ringing',
      ],
      'a diffusion number over the limit': [{ diffusion: 0.3, boundaries: { x: 'periodic' } }, {}, 'unstable'],
      'small cells with a large diffusivity': [{ diffusivity: 'byType', diffusionByType: { B: 0.3 } }, {}, 'ringing'],
      'a mild membrane': [leaky(0.1), {}, 'monotone'],
      'a membrane that overshoots': [leaky(1.5), {}, 'unstable'],
    };
    for (const [title, [field, solverSettings, verdict]] of Object.entries(CASES)) {
      it(`has the lowest eigenvalue, and a fix that works, with ${title}`, async () => {
        const sim = await still(field, { cellAt: inPatches, solverSettings });
        const report = sim.stability().of('F');
        assert.equal(report.verdict, verdict);
        assert.equal(messagesOf(sim, /unstable/).length, Number(verdict === 'unstable'));
        assertNear(1 - report.lowestMultiplier, 1 - (await lowestEigenvalue(sim)), report.exact ? 1e-9 : 0.02);
        for (const { settings } of report.fixes) {
          const fixed = await still({ ...field, ...settings }, { cellAt: inPatches, solverSettings });
          assert.ok(fixed.stability().of('F').stable);
        }
      });
    }

    it('knows that automatic substeps follow a multiplier, and not an independent term', async () => {
      const stiff = (reaction) => still({ initial: '1', reaction }, { solverSettings: { autoSubsteps: true } });
      const followed = (await stiff({ multiplier: ['-30'] })).stability().of('F');
      assert.deepEqual([followed.verdict, followed.substeps], ['monotone', 30]);
      assert.match(messagesOf(await stiff({ independent: ['-30*F'] }), /unstable/)[0], /stiffness of 30/);
    });

    it('estimates its time-step error, and compares with a solver in other units', async () => {
      const field = {
        diffusion: 1,
        initial: '1+cos(_pi*(x+0.5)/7)',
        decay: 0.01,
        boundaries: { y: { max: { derivative: -0.1 } } },
      };
      const sim = await still(field, { solverSettings: { autoSubsteps: true, deltaT: 3, deltaX: 2 }, steps: 3 });
      assertNear((await sim.timeStepError()).fields[0].order, 1, 0.1);
      const [own, other] = (await sim.compareSolvers([solver, 'DiffusionSolverFE'])).outcomes;
      assertWithin(0.005, other.field.toArray(), own.field.toArray());
    });

    it('warns of a slow term only in a field that the model keeps single', async () => {
      const slow = { initial: '40', decay: 1e-9 };
      assert.equal(
        messagesOf(await still({ ...slow, precision: 'single' }, { steps: 1 }), /loses to rounding its decay/).length,
        1,
      );
      assert.deepEqual((await still(slow, { steps: 1 })).diagnostics, []);
    });
  });

  describe('a bad setting', () => {
    const FAULTS = {
      'a coefficient without its switch': [
        '<DiffusionCoefficient CellType="Wall">1</DiffusionCoefficient>',
        '',
        /^2 warning: .*without <DiffusivityByType\/>/,
      ],
      'a permeability without membranes': [
        '<PermIntCoefficient Type1="Wall" Type2="Medium">1</PermIntCoefficient>',
        '',
        /^2 warning: .*without <SimplePermInt\/>/,
      ],
      'a negative bias': [
        '<SimplePermInt/><PermIntBias Type1="Wall" Type2="Medium">-1</PermIntBias>',
        '',
        /^2 error: .*negative; give 0 or more/,
      ],
      'an unknown type': [
        '<SimplePermInt/><PermIntBias Type1="Wal" Type2="Medium">1</PermIntBias>',
        '',
        /^2 error: .*did you mean "Wall"/,
      ],
      'a time step in a field': [
        '<DeltaT>2</DeltaT>',
        '',
        /^2 warning: <DeltaT> has no effect.*once for the whole solver/,
      ],
      'an unknown name in a term': [
        '',
        '<ReactionData><ExpressionMult>-w</ExpressionMult></ReactionData>',
        /^3 error: .*unknown variable "w"/,
      ],
      'a symbol that is taken': [
        '',
        '<ReactionData><ExpressionSymbol>x</ExpressionSymbol></ReactionData>',
        /^3 error: .*not x, y or z/,
      ],
      'uptake that CompuCell3D drops': [
        '',
        '<SecretionData><Uptake Type="Wall" MaxUptake="1" RelativeUptakeRate="0.1"/></SecretionData>',
        /^3 warning: .*CompuCell3D 4.8 ignores it/,
      ],
      'a slope whose sign differs': [
        '',
        '<BoundaryConditions><Plane Axis="X"><ConstantDerivative PlanePosition="Max" Value="1"/></Plane></BoundaryConditions>',
        /^3 warning: .*drains "U" at x max/,
      ],
    };
    for (const [title, [data, rest, pattern]] of Object.entries(FAULTS)) {
      it(`gets its line, cause and fix: ${title}`, async () => {
        assertDiagnostics(await read(solverXml(data, { type: solver, rest })), pattern);
      });
    }

    it('is refused on a hexagonal lattice, or if a call would never end', async () => {
      await assert.rejects(still({}, { latticeType: 'hexagonal' }), /needs a square lattice/);
      const solverSettings = { autoSubsteps: true, deltaX: 1e-6 };
      await assert.rejects(still({ diffusion: 1 }, { solverSettings }), /needs about 8.0e\+12 substeps/);
    });
  });
});
