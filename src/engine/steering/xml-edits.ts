import type { ModelDocument } from '../../loading/document.js';
import { attributeOf, type XmlElement as Element } from '../../cc3dml/xml/element.js';
import { check, type OptionRule } from '../../model/checks.js';
import type { Place } from '../../model/diagnostics.js';
import type { Model } from '../../model/model.js';
import { unknownName } from '../../model/names.js';
import { missingMemberTrap } from '../missing-members.js';
import { changesBetween, valueAt, type Change } from './model-changes.js';

export type XmlValue = string | number;

/** An element of the model's XML: `cdata` is its text, and each attribute is a member. They are strings until assigned. */
export interface XmlElement {
  cdata: XmlValue;
  [attribute: string]: XmlValue;
}

const VALUE: OptionRule = [
  'a finite number or a string',
  (value) => typeof value === 'string' || Number.isFinite(value),
];

/** The text or one attribute of an element. */
interface Slot {
  readonly places: readonly Place[];
  text: string;
}

/** What each edited slot held before. */
type Edits = Map<Slot, string>;

/** What scripts do to a model's XML. */
export class XmlEdits {
  /** The slots that were last given a number and so read as one, each as `[id, member]` in JSON. */
  numeric = new Set<string>();
  private readonly elements = new Map<string, XmlElement>();
  private edited: Edits = new Map();

  constructor(
    public document: ModelDocument | undefined,
    private readonly onEdit: () => void,
  ) {}

  get pending(): boolean {
    return this.edited.size > 0;
  }

  element(id: string): XmlElement | null {
    if (!this.elements.has(id)) {
      const element = this.document?.elementById(id);
      if (!element) return null;
      this.elements.set(id, this.expose(id, element));
    }
    return this.elements.get(id)!;
  }

  idOf(thing: unknown): string | undefined {
    for (const [id, element] of this.elements) if (element === thing) return id;
    return undefined;
  }

  /** The edits that are yet to be read. They are no longer pending. */
  takeEdits(): Edits {
    const { edited } = this;
    this.edited = new Map();
    return edited;
  }

  /** Reads the edited XML, and gives what it changes in a model that setters may have changed too. */
  async read(edits: Edits, steered: Model): Promise<{ document: ModelDocument | undefined; changes: Change[] }> {
    const { document: before } = this;
    if (!before || edits.size === 0) return { document: before, changes: [] };
    const document = await before.reread();
    // An element that is assigned the text it already had still takes its setting back from a setter.
    const places = [...edits.keys()].flatMap((slot) => slot.places);
    const reclaimed = changesBetween(steered, document.model).filter(({ path }) => {
      const { line, column } = document.locate({ severity: 'warning', message: '', path });
      return (
        valueAt(document.model, path) !== undefined && places.some((at) => at.line === line && at.column === column)
      );
    });
    return { document, changes: [...changesBetween(before.model, document.model), ...reclaimed] };
  }

  private expose(id: string, element: Element): XmlElement {
    const members = [...element.attributes.map(({ name }) => name), 'cdata'];
    const explain = (name: string): string => unknownName(`attribute of <${element.name}>`, name, members);
    const exposed = Object.create(missingMemberTrap(explain, { writes: true })) as XmlElement;
    for (const member of new Set(members)) {
      const [slot, key] = [slotOf(element, member), JSON.stringify([id, member])];
      const get = (): XmlValue => (this.numeric.has(key) ? Number(slot.text) : slot.text.trim());
      const set = (value: XmlValue): void => {
        check(`${member} of <${element.name}>`, value, VALUE);
        if (!this.edited.has(slot)) this.edited.set(slot, slot.text);
        slot.text = String(value);
        this.numeric[typeof value === 'number' ? 'add' : 'delete'](key);
        this.onEdit();
      };
      Object.defineProperty(exposed, member, { get, set, enumerable: true });
    }
    return exposed;
  }
}

function slotOf(element: Element, member: string): Slot {
  const attribute = member === 'cdata' ? undefined : attributeOf(element, member);
  return {
    places: attribute ? [attribute.place] : [element.place, element.textPlace],
    get text() {
      return attribute ? attribute.value : element.text;
    },
    set text(text) {
      if (attribute) attribute.value = text;
      else element.text = text;
    },
  };
}
