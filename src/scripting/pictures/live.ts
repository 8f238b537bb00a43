import { drawing } from '#figures';
import { check, listOf, type OptionRule } from '../../model/checks.js';
import { DISPLAY, type MimeBundle } from '../../plot/display.js';
import type { Figure } from '../../plot/figure/figure.js';
import { frontEnd, type DisplayHandle } from '../front-end.js';
import type { Observer, RunSpan } from '../../engine/observer.js';
import type { ScriptWorld, WorldHolder } from '../world.js';
import { Pacer } from './pacer.js';
import { ProgressBar } from './progress-bar.js';
import { checkSubjects, subjectsOf, worldPicture } from './subjects.js';

/** What to watch: everything, a field or `'cells'` by name, several of those, or whatever a function draws. */
export type Live = boolean | string | readonly string[] | (() => Figure);

export const LIVE: OptionRule = [
  'true, the name of a field, a list of names, or a function that gives a figure',
  (value) => ['boolean', 'function'].includes(typeof value) || listOf(value).every((name) => typeof name === 'string'),
];

/** What a run shows in a notebook: its plot windows, and with `live` a progress bar and a moving picture. */
export function liveObservers(holder: WorldHolder, live: Live = false): Observer[] {
  const display = frontEnd().display?.bind(frontEnd());
  if (display) return [new LivePictures(holder, live, display), ...(live ? [new ProgressBar(display)] : [])];
  if (live) holder.world.warn('live pictures show only in a notebook; elsewhere, save figures or record the run');
  return [];
}

class LivePictures implements Observer {
  private span: RunSpan = { from: 0, to: 0 };
  private pacer: Pacer | undefined;
  private readonly outputs = new Map<unknown, DisplayHandle>();

  constructor(
    private readonly holder: WorldHolder,
    private readonly live: Live,
    private readonly display: (bundle: MimeBundle) => DisplayHandle,
  ) {}

  private get world(): ScriptWorld {
    return this.holder.world;
  }

  begin(span: RunSpan): void {
    const { live, world } = this;
    if (typeof live === 'string' || typeof live === 'object') checkSubjects(listOf(live), world.fields.all.keys());
    this.span = span;
    this.pacer = new Pacer();
  }

  observe(mcs: number): void {
    if (!this.live && this.world.plotWindows.size === 0) return;
    const { from, to } = this.span;
    this.pacer?.offer((mcs - from) / (Math.max(to, mcs) - from), () => this.draw(false));
  }

  end(): void {
    if (this.pacer) this.draw(true);
    for (const output of this.outputs.values()) output.giveWayToResult?.();
  }

  /** Plotly's renderer ignores updates once it has drawn, so only the last picture is a full figure. */
  private draw(isLast: boolean): void {
    const show = (subject: unknown, figure: Figure): void => {
      const bundle = isLast ? figure[DISPLAY]() : figure.still();
      const output = this.outputs.get(subject);
      if (output) output.update(bundle);
      else this.outputs.set(subject, this.display(bundle));
    };
    const picture = this.picture(isLast);
    if (picture) show(this, picture);
    for (const window of this.world.plotWindows.values()) {
      if (window.takeChanges() || (isLast && this.outputs.has(window))) show(window, window.plot());
    }
  }

  private picture(isLast: boolean): Figure | undefined {
    const { world, live } = this;
    if (typeof live === 'function') {
      const figure = live();
      check('what live gives', figure, [
        'a figure, such as sim.field.NAME.plot()',
        (value) => value instanceof drawing.Figure,
      ]);
      return figure;
    }
    const subjects = live === true ? subjectsOf(world) : live || [];
    if (subjects.length === 0) return undefined;
    return worldPicture(world, subjects, isLast ? {} : drawing.middleSlice(world.grid));
  }
}
