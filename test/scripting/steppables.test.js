import assert from 'node:assert/strict';
import { CompuCell, MitosisSteppableBase, ScriptError, SecretionBasePy, SteppableBasePy } from 'ficklab';
import { simulate, stillModel } from '../support/small-models.js';
import { collectingWarnings } from '../support/warnings.js';

/** A class of the given name that logs each call, with the field's value at that moment. */
function logger(name, Base, log) {
  const type = class extends Base {
    start = () => void log.push(`${name} start ${this.mcs}`);
    step = (mcs) => void log.push(`${name} ${mcs} sees ${this.field.F.get(0, 0)}`);
    finish = () => void log.push(`${name} finish ${this.mcs}`);
    onStop = () => void log.push(`${name} stop`);
  };
  return Object.defineProperty(type, 'name', { value: name });
}

/** The solver adds 1 in each step. */
const counting = (steps) => simulate(stillModel({ steps, field: { secretion: { rate: { Medium: 1 } } } }));

describe('the life cycle of steppables', () => {
  it("follows CompuCell3D's order of calls", async () => {
    const [simulation, log] = [await counting(3), []];
    simulation.register(new (logger('after', SteppableBasePy, log))(2));
    simulation.register(logger('before', SecretionBasePy, log));
    await simulation.run();
    const steps = ['before 0 sees 0', 'after 0 sees 1', 'before 1 sees 1', 'before 2 sees 2', 'after 2 sees 3'];
    assert.deepEqual(log, ['before start -1', 'after start -1', ...steps, 'before finish 2', 'after finish 2']);
  });

  it('finishes only a run with no count, and only once', async () => {
    const [simulation, log] = [await counting(2), []];
    simulation.register(new (logger('a', SteppableBasePy, log))(10));
    await simulation.run(2);
    assert.equal(log.length, 2);
    await simulation.run();
    const { warnings } = await collectingWarnings(() => simulation.run());
    assert.deepEqual(log.slice(2), ['a finish 1']);
    assert.match(warnings[0].message, /has finished.*run\(100\)/);
  });

  it('ends the step after stopSimulation, and calls onStop in place of finish', async () => {
    const [simulation, log] = [await counting(10), []];
    class Stop extends SecretionBasePy {
      step = (mcs) => mcs === 1 && this.stopSimulation();
    }
    simulation.register(Stop, logger('a', SteppableBasePy, log));
    await simulation.run();
    assert.deepEqual(log.slice(1), ['a 0 sees 1', 'a 1 sees 2', 'a stop']);
    await simulation.run(2);
    assert.equal(simulation.mcs, 4);
  });

  it('lets a script move the end, share variables and wait', async () => {
    const simulation = await counting(100);
    class Writer extends SteppableBasePy {
      async step(mcs) {
        await new Promise((resolve) => setTimeout(resolve, 1));
        this.sharedSteppableVars.last = mcs;
      }
    }
    class Reader extends SteppableBasePy {
      step = () => this.sharedSteppableVars.last === 2 && this.setMaxMCS(5);
    }
    simulation.register([Writer, Reader]);
    await simulation.run();
    assert.equal(simulation.mcs, 5);
  });

  it('replaces a class of the same name in its place, and keeps several given together', async () => {
    const [simulation, old, log] = [await counting(), [], []];
    simulation.register(logger('a', SteppableBasePy, old), logger('b', SteppableBasePy, log));
    await simulation.run(1);
    const Again = logger('a', SteppableBasePy, log);
    simulation.register(new Again(), new Again());
    log.length = 0;
    await simulation.run(1);
    assert.equal(old.length, 2);
    assert.deepEqual(log, ['a start 0', 'a start 0', 'a 1 sees 2', 'b 1 sees 2', 'a 1 sees 2']);
    simulation.unregister('a');
    await simulation.run(1);
    assert.deepEqual(log.slice(5), ['b 2 sees 3']);
  });

  it('takes a script in the style of CompuCell3D 3', async () => {
    const simulation = await simulate(stillModel());
    class Old extends SecretionBasePy {
      start() {
        this.field = CompuCell.getConcentrationField(this.simulator, 'F');
      }
      step(mcs) {
        this.field.set(CompuCell.Point3D(mcs, 0, 0), 1);
        CompuCell.updateFluctuationCompensators();
      }
    }
    simulation.register(new Old(simulation, 2));
    await simulation.run(4);
    assert.deepEqual([...simulation.field.F.toArray().subarray(0, 5)], [1, 0, 1, 0, 0]);
  });

  it('refuses what cannot work', async () => {
    const [one, other] = [await counting(), await counting()];
    assert.throws(() => one.register({ step() {} }), /must be a SteppableBasePy/);
    assert.throws(() => new SteppableBasePy(0), /frequency.*1 or more/);
    assert.throws(() => new SteppableBasePy().dim, /move this from the constructor to start/);
    const steppable = new SteppableBasePy();
    one.register(steppable);
    assert.throws(() => other.register(steppable), /belongs to another simulation/);
  });
});

describe('errors in scripts', () => {
  it('name the steppable, the step and the line, and the step goes on after a fix', async () => {
    const [simulation, log] = [await counting(), []];
    class Faulty extends SteppableBasePy {
      step(mcs) {
        this.field.F.get(10 * mcs, 0);
      }
    }
    simulation.register(logger('a', SteppableBasePy, log), Faulty);
    const error = await simulation.run(5).catch((thrown) => thrown);
    assert.ok(error instanceof ScriptError && error.cause instanceof RangeError);
    assert.match(error.message, /^Faulty\.step failed at step 2: .*\[20, 0, 0\] is off the 20×12×1 lattice/);
    assert.match(error.stack, /at Faulty\.step .*steppables\.test\.js:\d+/);
    assert.deepEqual([simulation.mcs, simulation.field.F.get(0, 0)], [2, 3]);

    simulation.register(class Faulty extends SteppableBasePy {});
    await simulation.run(2);
    assert.deepEqual(log.slice(1), ['a 0 sees 1', 'a 1 sees 2', 'a 2 sees 3', 'a 3 sees 4']);
  });

  it('name our spelling for a Python one', async () => {
    const simulation = await simulate(stillModel({ cellTypes: ['Amoeba'] }));
    const steppable = new MitosisSteppableBase();
    simulation.register(steppable);
    const ours = {
      every_pixel: 'everyPixel',
      cell_list_by_type: 'cellListByType',
      clone_parent_2_child: 'cloneParent2Child',
      parent_cell: 'parentCell',
      set_max_mcs: 'setMaxMCS',
      AMOEBA: 'cellType.Amoeba',
      MEDIUM: 'cellType.Medium',
      t_Amoeba: 'cellType.Amoeba',
    };
    for (const [theirs, name] of Object.entries(ours)) assert.throws(() => steppable[theirs], RegExp(`it is ${name}$`));
    assert.equal(steppable.my_own_member, undefined);
    assert.throws(() => simulation.field.F.as_numpy, /toArray/);
    assert.throws(() => simulation.field.F.asNumpy, /toArray/);
    assert.throws(() => simulation.setMaxMcs, /setMaxMCS/);
    const cell = simulation.newCell(1);
    assert.throws(() => simulation.getFieldSecretor('F').secreteInsideCellTotalCount(cell, 1).tot_amount, /totAmount/);
    assert.throws(() => simulation.getCellNeighborDataList(cell).neighbor_count_by_type, /neighborCountByType/);
    class Hook extends MitosisSteppableBase {
      update_attributes() {}
    }
    assert.throws(() => simulation.register(Hook), /Hook: update_attributes .* updateAttributes/);
    class Selfish extends SteppableBasePy {
      // eslint-disable-next-line no-undef
      step = () => self.AMOEBA;
    }
    simulation.register(Selfish);
    await assert.rejects(simulation.run(1), /self is Python; here write this/);
  });
});
