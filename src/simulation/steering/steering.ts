import type { ModelDocument } from '../../cc3dml/document.js';
import type { CellTypes } from '../../model/cell-types.js';
import { ModelError } from '../../model/diagnostics.js';
import type { Model } from '../../model/model.js';
import { diagnose } from '../diagnose.js';
import type { Engine } from '../engine.js';
import { fixedSettingErrors } from './fixed-settings.js';
import { changesBetween, frozen, withChanges, type Change } from './model-changes.js';
import { XmlEdits } from './xml-edits.js';

/** Gathers the changes to a model, from its XML and from setters alike, and puts them into effect between steps. */
export class Steering {
  /** With all the setters' changes; those to the XML show once they are applied. */
  model: Model;
  readonly xml: XmlEdits;
  /** The setters' changes since the last edit of the XML, which win over it. */
  private latest: Change[] = [];

  constructor(
    private readonly engine: Engine,
    model: Model,
    document: ModelDocument | undefined,
  ) {
    this.model = frozen(model);
    this.xml = new XmlEdits(document, () => (this.latest = []));
  }

  get cellTypes(): CellTypes {
    return this.engine.world.cellTypes;
  }

  get pending(): boolean {
    return this.model !== this.engine.world.model || this.xml.pending;
  }

  change(changes: readonly Change[]): void {
    this.model = frozen(withChanges(this.model, changes));
    this.latest.push(...changes);
  }

  edit(edit: (model: Model) => unknown): void {
    const copy = structuredClone(this.model);
    edit(copy);
    const changes = structuredClone(changesBetween(this.model, copy));
    const errors = fixedSettingErrors(this.model, copy);
    if (errors.length > 0) throw new ModelError(errors);
    this.change(changes);
  }

  /** If the changes leave the model unsound, all of them are taken back and a ModelError is thrown. */
  async apply(): Promise<void> {
    const { world, warnings } = this.engine;
    const latest = this.latest.splice(0);
    try {
      const { document, changes } = await this.xml.read(this.model);
      const model = frozen(withChanges(this.model, [...changes, ...latest]));
      const fixed = fixedSettingErrors(world.model, model);
      if (fixed.length > 0) throw new ModelError(fixed.map((error) => document?.locate(error) ?? error));
      warnings.show(await diagnose(model, document));
      await world.configure(model);
      this.xml.accept(document);
      this.engine.watch.review();
    } catch (error) {
      this.xml.takeBack();
      await world.configure(world.model);
      throw error;
    } finally {
      this.model = world.model;
    }
  }
}
