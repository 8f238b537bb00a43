import { Findings } from '../model/findings.js';
import { excerpt } from '../model/words.js';
import type { Ledger } from './ledger.js';
import { Sourced } from './sourced.js';
import { Value } from './value.js';
import type { XmlAttribute, XmlElement } from './xml/element.js';

/**
 * An element as the readers see it. Whatever they ask for is entered in the ledger, which later reports all that was
 * left over: no tag can be passed over in silence.
 */
export class Tag {
  constructor(
    readonly element: XmlElement,
    private readonly ledger: Ledger,
    /** The name in its proper letter case. */
    readonly name: string = element.name,
    /** True for a stand-in whose absence has been reported, so that its parts are not reported too. */
    private readonly isMissing = false,
  ) {}

  get origin(): Value['origin'] {
    return { place: this.element.place, label: `<${this.name}>` };
  }

  get findings(): Findings {
    return this.isMissing ? new Findings() : this.ledger.findings;
  }

  /** The text inside. */
  get value(): Value {
    this.ledger.useText(this.element);
    return new Value(this.name, this.element.text, this.origin, this.findings);
  }

  with<Part>(part: Part): Sourced<Part> {
    return new Sourced(part, this.origin);
  }

  /** Every child that has one of these names, in document order. */
  all(...names: string[]): Tag[] {
    return this.ledger.takeChildren(this, names).map(([element, name]) => new Tag(element, this.ledger, name));
  }

  /** The first child of this name. Of several names, the earliest in the list that is present wins. */
  child(...names: string[]): Tag | undefined {
    const found = this.all(...names);
    const [winner, ...losers] = names.flatMap((name) => found.filter((tag) => tag.name === name));
    for (const loser of losers) loser.overruledBy(winner);
    return winner;
  }

  /** A child that only groups others, so that a missing one is the same as an empty one. */
  section(name: string): Tag {
    return this.child(name) ?? this.standIn(name);
  }

  requiredChild(name: string): Tag {
    const child = this.child(name);
    if (!child) this.error(`has no <${name}>; add it`);
    return child ?? this.standIn(name);
  }

  /** The number in a child. */
  number(...names: string[]): Sourced<number> | undefined {
    return this.child(...names)?.value.number();
  }

  /** A setting that an empty child turns on, or with `value` false turns off. */
  flag(name: string, value = true): Sourced<boolean> | undefined {
    return this.child(name)?.with(value);
  }

  attribute(...names: string[]): Value | undefined {
    const [winner, ...losers] = this.ledger.takeAttributes(this, names).map((found) => this.valueOf(...found));
    for (const loser of losers) loser.warn(`is ignored, since ${winner.key} is given too; remove one`);
    return winner;
  }

  requiredAttribute(...names: string[]): Value {
    const attribute = this.attribute(...names);
    if (!attribute) this.error(`has no ${names[0]} attribute; add ${names[0]}="…"`);
    return attribute ?? new Value(names[0], '', this.origin, new Findings());
  }

  /** Takes this element and all inside it as read, for tags that cannot bear on a result. */
  accept(): void {
    this.ledger.useWhole(this.element);
  }

  /** Warns, in words that follow the tag's name, that this element and all inside it go unused. */
  ignore(predicate: string): void {
    this.passOver(`<${this.name}> ${predicate}`);
  }

  /** Warns, in a whole sentence, that this element and all inside it go unused. */
  passOver(message: string): void {
    this.accept();
    this.findings.warn(this.element.place, message);
  }

  overruledBy(winner: Tag): void {
    this.ignore(`is ignored, since <${winner.name}> on line ${winner.element.place.line} counts instead; remove one`);
  }

  /** Reports an error about this element, in a whole sentence, and nothing further about its contents. */
  refuse(message: string): void {
    this.accept();
    this.findings.error(this.element.place, message);
  }

  /** Refuses a tag that CompuCell3D acts on, since the model would be another one without it. */
  lacking(): void {
    this.refuse(`<${this.name}> would change how the cells behave, and ficklab lacks it; remove it`);
  }

  error(predicate: string): void {
    this.findings.error(this.element.place, `<${excerpt(this.name)}> ${predicate}`);
  }

  warn(predicate: string): void {
    this.findings.warn(this.element.place, `<${excerpt(this.name)}> ${predicate}`);
  }

  private standIn(name: string): Tag {
    return new Tag({ ...this.element, name, attributes: [], children: [], text: '' }, this.ledger, name, true);
  }

  private valueOf({ value, place }: XmlAttribute, name: string): Value {
    return new Value(name, value, { place, label: `${name} in <${this.name}>` }, this.findings);
  }
}
