import type { ModelDocument } from '../../loading/document.js';
import { attributeOf, descendants, type XmlElement as Element } from '../../cc3dml/xml/element.js';
import { check, type OptionRule } from '../../model/checks.js';
import type { Place } from '../../model/diagnostics.js';
import type { Model } from '../../model/model.js';
import { unknownName } from '../../model/names.js';
import { missingMemberTrap } from '../missing-members.js';
import { changesBetween, valueAt, type Change } from './model-changes.js';

/** Text as it was read, or a number that a script has assigned. */
export type XmlValue = string | number;

/** An element of the model's XML: `cdata` is its text, and each attribute is a member. They are strings until assigned. */
export interface XmlElement {
  /** The text between its tags. */
  cdata: XmlValue;
  [attribute: string]: XmlValue;
}

const VALUE: OptionRule = [
  'a finite number or a string',
  (value) => typeof value === 'string' || Number.isFinite(value),
];

/** A whole element, its text, or one of its attributes. */
interface Slot<Content = unknown> {
  readonly places: readonly Place[];
  content: Content;
}

/** What each edited slot held before. */
type Edits = Map<Slot, unknown>;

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

  /** Puts `<Potts>`, a plugin or a steppable in the place of the model's own. */
  replaceSection(section: Element): void {
    const isReplaced = (element: Element): boolean => headingOf(element) === headingOf(section);
    const tops = this.document ? [this.document.top] : [];
    const root = [...descendants(tops)].find(({ children }) => children.some(isReplaced));
    if (!root) throw new RangeError(`the model has no ${headingOf(section)} to steer; add it before the run starts`);
    const [sections, index] = [root.children as Element[], root.children.findIndex(isReplaced)];
    const slot: Slot<Element> = {
      places: [...descendants([section])].map(({ place }) => place),
      get content() {
        return sections[index];
      },
      set content(element) {
        sections[index] = element;
      },
    };
    this.edited.set(slot, slot.content);
    slot.content = section;
    this.elements.clear();
    this.onEdit();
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
      const get = (): XmlValue => (this.numeric.has(key) ? Number(slot.content) : slot.content.trim());
      const set = (value: XmlValue): void => {
        check(`${member} of <${element.name}>`, value, VALUE);
        if (!this.edited.has(slot)) this.edited.set(slot, slot.content);
        slot.content = String(value);
        this.numeric[typeof value === 'number' ? 'add' : 'delete'](key);
        this.onEdit();
      };
      Object.defineProperty(exposed, member, { get, set, enumerable: true });
    }
    return exposed;
  }
}

function headingOf(element: Element): string {
  const title = attributeOf(element, element.name === 'Plugin' ? 'Name' : 'Type');
  return title ? `<${element.name} ${title.name}="${title.value}">` : `<${element.name}>`;
}

function slotOf(element: Element, member: string): Slot<string> {
  const attribute = member === 'cdata' ? undefined : attributeOf(element, member);
  return {
    places: attribute ? [attribute.place] : [element.place, element.textPlace],
    get content() {
      return attribute ? attribute.value : element.text;
    },
    set content(text) {
      if (attribute) attribute.value = text;
      else element.text = text;
    },
  };
}
