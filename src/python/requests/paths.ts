import { Cell } from '../../potts/cell.js';
import { Link } from '../../potts/links/link.js';
import { attach } from '../../scripting/attachment.js';
import type { Context } from '../../scripting/context.js';
import { SteppableBasePy } from '../../scripting/steppables/steppable.js';
import type { Mirror } from './mirror.js';

/** As `lib/cc3d/_ficklab/remote.py` writes it. */
export type Path = readonly unknown[];

const LINK_KINDS = ['external', 'internal', 'anchors'] as const;
type LinkKey = [kind: (typeof LINK_KINDS)[number], initiator: number, initiated: number | null, anchor: number | null];

type Members = Record<string | number, unknown>;

/** Follows Python's paths through the scripting API, and turns what they lead to into JSON. */
export class Paths {
  readonly root = new SteppableBasePy();
  private readonly serials = new WeakMap<Link, number>();
  private linksSeen = 0;

  constructor(
    private readonly context: Context,
    private readonly mirror: Mirror,
  ) {
    attach(this.root, context);
  }

  /** `each` is the cell that takes the place of the path's marker. */
  follow(path: Path, each?: Cell, start: object = this.root): unknown {
    let value: unknown = start;
    for (const step of path) {
      if (Array.isArray(step)) {
        const [name, ...given] = step as [string, ...unknown[]];
        const method = (value as Members)[name] as (...given: unknown[]) => unknown;
        value = method.apply(value, this.fromPython(given, each) as unknown[]);
      } else {
        value = typeof step === 'object' ? this.fromPython(step, each) : (value as Members)[step as string];
      }
    }
    return value;
  }

  /** Whether each member of an object is a method. */
  membersOf(path: Path): Record<string, boolean> {
    const members: Record<string, boolean> = {};
    let layer = this.follow(path) as object | null;
    for (; layer && layer !== Object.prototype; layer = Object.getPrototypeOf(layer) as object | null) {
      for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(layer))) {
        if (name !== 'constructor') members[name] ??= typeof value === 'function';
      }
    }
    return members;
  }

  /** One that is gone is still a cell, and the API says what can be done with it. */
  cell(id: number): Cell {
    const { tissue } = this.context.world;
    return tissue.cellById(id) ?? new Cell(tissue, id, 0);
  }

  fromPython(value: unknown, each?: Cell): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((part) => this.fromPython(part, each));
    if ('$each' in value) return each;
    if ('$link' in value) return this.link(value.$link as LinkKey);
    if ('$remote' in value) return this.follow(value.$remote as Path);
    if (!('$cell' in value)) return value;
    const cell = this.cell(value.$cell as number);
    // A plugin may change a whole cluster through one compartment.
    for (const one of [cell, ...this.context.world.tissue.census.inCluster(cell.clusterId)]) this.mirror.touch(one);
    return cell;
  }

  toPython(value: unknown): unknown {
    if (typeof value === 'number') return Number.isFinite(value) ? value : { $number: String(value) };
    if (typeof value !== 'object' || value === null) return value ?? null;
    if (value instanceof Cell) return { $cell: value.id };
    if (value instanceof Link) return { $link: this.described(value) };
    if (Array.isArray(value) || ArrayBuffer.isView(value))
      return Array.from(value as unknown[], (part) => this.toPython(part));
    if (!isPlainData(value))
      return { $remote: Object.getPrototypeOf(value) === Object.prototype ? Object.keys(value).join() : kindOf(value) };
    return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, this.toPython(part)]));
  }

  private link([kind, initiator, initiated, anchor]: LinkKey): Link {
    const { potts } = this.context.world;
    const link = potts.attachments[kind]
      .of(this.cell(initiator))
      .find((one) => (one.anchor ? one.anchor.id === anchor : one.initiated?.id === initiated));
    if (link) return link;
    throw new RangeError(`this link of cell ${initiator} has broken or been deleted; fetch the cell's links again`);
  }

  private described(link: Link): object {
    const { attachments } = this.context.world.potts;
    const kind = LINK_KINDS.find((name) => attachments[name] === link.set)!;
    const key: LinkKey = [kind, link.initiator.id, link.initiated?.id ?? null, link.anchor?.id ?? null];
    if (!this.serials.has(link)) this.serials.set(link, ++this.linksSeen);
    const measures = link.isPlaced() ? { distance: link.length, tension: link.tension } : { distance: 0, tension: 0 };
    return { key, serial: this.serials.get(link), ...link.spring, ...measures };
  }
}

/** It can be copied, since nothing would come of assigning to it or calling it. */
function isPlainData(value: object): boolean {
  const members = Object.values(Object.getOwnPropertyDescriptors(value));
  const isData = (member: PropertyDescriptor): boolean => 'value' in member && typeof member.value !== 'function';
  return Object.getPrototypeOf(value) === Object.prototype && members.every(isData);
}

function kindOf(value: object): string {
  return (Object.getPrototypeOf(value) as object).constructor.name;
}
