import { inCc3dml } from '../../cc3dml/spelling.js';
import type { ModelDocument } from '../../loading/document.js';
import type { CellTypes } from '../../model/cell-types.js';
import { copyModel } from '../../model/data/parts.js';
import { ModelError, type Diagnostic } from '../../model/diagnostics.js';
import type { Model } from '../../model/model.js';
import { diagnose } from '../diagnose.js';
import type { Engine } from '../engine.js';
import { fixedSettingErrors } from './fixed-settings.js';
import { changesBetween, frozen, isSame, withChanges, type Change } from './model-changes.js';
import type { ResizeRequest } from './resize-request.js';
import { XmlEdits } from './xml-edits.js';

/** Gathers the changes to a model, from its XML and from setters alike, and puts them into effect between steps. */
export class Steering {
  /** With all the setters' changes; those to the XML show once they are applied. */
  model: Model;
  readonly xml: XmlEdits;
  resize: ResizeRequest | undefined;
  /** The setters' changes since the last edit of the XML, which win over it. */
  private latest: Change[] = [];
  private applying: Promise<void> | undefined;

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
    return this.model !== this.engine.world.model || this.xml.pending || Boolean(this.resize ?? this.applying);
  }

  /** Gives a diagnostic its place in the model's file, if there is one. */
  locate(diagnostic: Diagnostic): Diagnostic {
    return this.xml.document?.locate(diagnostic) ?? diagnostic;
  }

  /** Words a message's settings as the model was written: as members, or as tags. */
  inOwnForm(message: string): string {
    return this.xml.document ? inCc3dml(message) : message;
  }

  change(changes: readonly Change[]): void {
    this.model = frozen(withChanges(this.model, changes));
    this.latest.push(...changes);
  }

  edit(edit: (model: Model) => unknown): void {
    const copy = copyModel(this.model);
    edit(copy);
    const changes = structuredClone(changesBetween(this.model, copy));
    const errors = fixedSettingErrors(this.model, copy);
    if (errors.length > 0) throw new ModelError(errors);
    this.change(changes);
  }

  /** If the changes leave the model unsound, all of them are taken back and a ModelError is thrown. */
  async apply(): Promise<void> {
    // Building takes several turns of the event loop, in which a slider may make further changes.
    while (this.pending) await (this.applying ??= this.applyOnce().finally(() => (this.applying = undefined)));
  }

  private async applyOnce(): Promise<void> {
    const { engine, model: steered, resize } = this;
    const [latest, edits] = [this.latest.splice(0), this.xml.takeEdits()];
    this.resize = undefined;
    try {
      const { document, changes } = await this.xml.read(edits, steered);
      await this.configure(frozen(withChanges(steered, [...changes, ...latest])), document);
      this.xml.document = document;
      edits.clear();
      if (resize) await (await import('./resize.js')).resize(engine, resize);
    } finally {
      for (const [slot, content] of [...edits].reverse()) slot.content = content;
      this.model = frozen(withChanges(engine.world.model, changesBetween(steered, this.model)));
    }
  }

  private async configure(model: Model, document: ModelDocument | undefined): Promise<void> {
    const { world, warnings, participants } = this.engine;
    // A new length of the run needs nothing built again.
    const length = Number.isSafeInteger(model.steps) && model.steps! >= 0 ? { steps: model.steps } : {};
    if (isSame({ ...world.model, ...length }, model)) {
      world.model = model;
      return;
    }
    const fixed = fixedSettingErrors(world.model, model);
    if (fixed.length > 0) throw new ModelError(fixed.map((error) => document?.locate(error) ?? error));
    warnings.show((await diagnose(model, document)).diagnostics);
    await world.configure(model).catch(async (error: unknown) => {
      await world.configure(world.model);
      throw error;
    });
    for (const one of participants) one.reconfigured?.();
  }
}
