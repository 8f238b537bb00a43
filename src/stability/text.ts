import type { Precision } from '../lattice/precision.js';
import type { TimeScheme } from '../model/solvers.js';
import { formatNumber } from '../model/words.js';
import type { FieldStability } from './report.js';
import { formatMultiplier } from './verdict.js';

/** How the reader asks for a time scheme: by a setting, or by a flag. */
export type AskFor = (scheme: TimeScheme) => string;

/** A field's figures, by their labels. */
export function figuresOf(field: FieldStability): [label: string, value: string][] {
  const { diffusionNumber, limit, substeps, amplification, stiffness, exact } = field;
  const figures: [string, string | undefined][] = [
    ['diffusion number', diffusionNumber === undefined ? undefined : formatNumber(diffusionNumber)],
    ['limit', limit === undefined ? undefined : formatNumber(limit)],
    ['substeps', String(substeps)],
    ['amplification', `${exact ? '' : '≤ '}${formatMultiplier(amplification)}`],
    ['stiffness', stiffness === undefined ? undefined : `${formatNumber(stiffness, 3)} per step`],
    ['precision', field.precision],
  ];
  return figures.filter((entry): entry is [string, string] => entry[1] !== undefined);
}

/** A field's fixes, walls and advice, by their labels. Walls that do the same share a line. */
export function notesOf(
  { fixes, walls, advice, precision, lostInSingle, speedUp }: FieldStability,
  askFor: AskFor,
): [label: string, note: string][] {
  const wallNames = new Map<string, string[]>();
  for (const { axis, end, description } of walls) {
    wallNames.set(description, [...(wallNames.get(description) ?? []), `${axis} ${end}`]);
  }
  return [
    ...fixes.map(({ description }, i): [string, string] => [i === 0 ? 'fix' : 'or', sentence(description)]),
    ...Array.from(wallNames, ([description, names]): [string, string] => [names.join(', '), description]),
    ...(lostInSingle ? [roundingNote(precision, lostInSingle)] : []),
    ...(speedUp ? [speedNote(speedUp, askFor)] : []),
    ...advice.map((note): [string, string] => ['advice', note]),
  ];
}

/** The report for a terminal. */
export function stabilityText(fields: readonly FieldStability[], askFor: AskFor): string {
  const paragraph = (field: FieldStability): string[] => [
    `${field.name} (${field.solver}) ${field.summary}.`,
    figuresOf(field)
      .map((entry) => entry.join(' '))
      .join(', '),
    ...notesOf(field, askFor).map((entry) => entry.join(': ')),
  ];
  return fields.map((field) => paragraph(field).join('\n  ')).join('\n\n');
}

function roundingNote(precision: Precision, loss: string): [label: string, note: string] {
  return [
    'rounding',
    `${precision === 'double' ? 'It is double, since single precision would lose' : 'Single precision loses'} ${loss}.`,
  ];
}

function speedNote(
  { timeScheme, gain, isInUse }: NonNullable<FieldStability['speedUp']>,
  askFor: AskFor,
): [label: string, note: string] {
  const scheme = isInUse ? timeScheme : askFor(timeScheme);
  const factor = Number((gain < 1 ? 1 / gain : gain).toPrecision(2));
  const speed = `${factor} times ${gain < 1 ? 'slower' : 'faster'}`;
  return ['expected gain', `With ${scheme} its solver is about ${speed} than with forward Euler.`];
}

function sentence(clause: string): string {
  return `${clause[0].toUpperCase()}${clause.slice(1)}.`;
}
