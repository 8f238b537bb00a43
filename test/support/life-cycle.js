import { MitosisSteppableBase } from 'ficklab';

/** Cells grow, divide and die, and keep a record of it in every place where a script can. */
export class LifeCycle extends MitosisSteppableBase {
  divisions = 0;

  start() {
    for (const cell of this.cellList) Object.assign(cell, { targetVolume: 16, lambdaVolume: 3 });
    this.secretor = this.getFieldSecretor('F');
    this.trackCellLevelScalarAttribute('generation', 'generation');
    this.sharedSteppableVars.deaths = 0;
  }

  step() {
    for (const cell of this.cellList) {
      cell.targetVolume += 1 + this.random.uniform();
      this.secretor.secreteInsideCell(cell, 0.01 * (this.divisions % 7));
      if (cell.volume > 24) this.divideCellRandomOrientation(cell);
    }
    while (this.cellList.length > 7) {
      this.deleteCell(this.cellList[0]);
      this.sharedSteppableVars.deaths++;
    }
  }

  updateAttributes() {
    this.parentCell.targetVolume = 12;
    this.cloneParent2Child();
    this.childCell.dict.generation = (this.parentCell.dict.generation ?? 0) + 1;
    this.divisions++;
  }
}
