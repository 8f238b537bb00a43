// A solver that secretes first and diffuses afterwards shows the field when its sources have been off for a whole call.

import { extendedAxes, siteCount } from '../lattice/geometry.js';
import { entryFor } from '../model/cell-types.js';
import { percent, TOLERANCE } from './accuracy.js';
import { WALL_LOSS, type Behaviour } from './behaviour.js';
import { censusOf } from './census.js';
import type { Subject } from './subject.js';

const CAUSE = 'its solver applies all of its secretion and uptake at the start of a call';
const FIX = 'make a step stand for less time, or use DiffusionSolverFE, which spreads them over its substeps';

/** The share of the field that must be missing for a warning. */
const GROSS = 1 / 3;

/** Whether the order of secretion and all else can matter. */
export function isSplit(subject: Subject, behaviour: Behaviour): boolean {
  const { rate = {}, uptake = {}, constantConcentration = {}, onContact = [] } = subject.field.secretion ?? {};
  const secretes = [rate, uptake, constantConcentration, onContact].some((rules) => Object.keys(rules).length > 0);
  const before = behaviour.secreting?.before;
  if (!secretes || !before) return false;
  const uptakes = Object.values(uptake).map(({ relative = 0 }) => relative);
  return exchangeOf(subject, before.diffusion) + localRate(behaviour) + Math.max(0, ...uptakes) > TOLERANCE;
}

export function splittingAdvice(subject: Subject, behaviour: Behaviour): string[] {
  if (!isSplit(subject, behaviour)) return [];
  return [
    `Its secretion and uptake come all at the start of a call, so in the cells that have them it can be off by what they ` +
      `add or take in one. Where that matters, ${FIX}.`,
  ];
}

/** The cause and the fix, if that leaves the present values far from the equation's. It is asked just after a call. */
export function grossSplitting(subject: Subject, behaviour: Behaviour): string | undefined {
  if (!isSplit(subject, behaviour)) return undefined;
  const { rate, uptake, constantConcentration, onContact = [] } = subject.field.secretion!;
  const { parts, before } = behaviour.secreting!;
  const { diffusion } = before!;
  const dimensions = extendedAxes(subject.geometry.dim).length;
  const census = censusOf(subject);
  const size = Math.max(...[...census.values()].flatMap(({ least, greatest }) => [-least, greatest]));

  for (const [type, { sites, total, least, greatest }] of census) {
    const [mean, held] = [total / sites, entryFor(constantConcentration, type)];
    const { relative = 0, max = 0 } = entryFor(uptake, type) ?? {};
    const contacts = onContact.filter((rule) => rule.type === type && census.has(rule.with)).map((rule) => rule.rate);
    // Only the rim of a cell touches anything.
    const gain = (entryFor(rate, type) ?? 0) + Math.max(0, ...contacts) / sites ** (1 / dimensions);
    const kick = Math.abs(gain - Math.min(max, relative * mean));
    // A steady source raises its sites by what it adds while that takes to diffuse out of them.
    const stay = Math.min(0.5, sites ** (2 / dimensions) / (8 * diffusion));
    if (mean > 0 && relative * mean < max && exchangeOf(subject, diffusion) > 1) {
      // Nothing refills a site while it takes up, so it can take no more than it holds.
      const [taken, asked] = [1 - (1 - relative / parts) ** parts, relative / (1 + relative * stay)];
      const missed = 1 - taken / asked;
      if (relative <= parts && missed > GROSS)
        return `${type} takes up about ${roughly(missed)} too little: ${CAUSE}; ${FIX}`;
    }
    const spread = kick * stay * Math.min(1, exchangeOf(subject, diffusion));
    // What was secreted decays for half a call too long, and forward Euler adds half an update to that.
    const lost = (Math.min(kick, localRate(behaviour) * (size + kick)) * (1 + 1 / behaviour.substeps)) / 2;
    const drained = (kick * sites * lagBehind(behaviour.pace?.rates[WALL_LOSS] ?? 0)) / siteCount(subject.geometry.dim);
    // Where a call carries less than a site's worth, only the tips of a cell lose their value.
    const shown = exchangeOf(subject, diffusion) > 1 ? [least, greatest] : [mean];
    const error = Math.max(
      ...(held === undefined ? [spread, lost, drained] : shown.map((value) => Math.abs(held - value))),
    );
    const share = error / (held === undefined ? size + error : Math.max(size, Math.abs(held)));
    if (!(share > GROSS)) continue;
    const fate =
      held === undefined
        ? 'before the rest of the call spreads or removes it'
        : 'so `constantConcentration` does not last';
    return `it is off by about ${roughly(share)} of its size in ${type}: ${CAUSE}, ${fate}; ${FIX}`;
  }
  return undefined;
}

/** How far a steady level falls short, in calls' worth of its source, if it loses at this rate after each dose. */
function lagBehind(rate: number): number {
  return rate > TOLERANCE ? 1 / rate - 1 / Math.expm1(rate) : 0;
}

function roughly(share: number): string {
  return percent(Number(share.toFixed(1)));
}

function exchangeOf({ geometry }: Subject, diffusion: number): number {
  return 2 * extendedAxes(geometry.dim).length * diffusion;
}

function localRate({ secreting, stiffness = 0 }: Behaviour): number {
  return Math.abs(secreting?.before?.decay ?? 0) + stiffness;
}
