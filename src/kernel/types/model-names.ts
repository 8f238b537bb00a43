import { Simulation } from '../../project/simulation.js';
import type { Scope } from '../cells/scope.js';
import type { Candidate } from './conversions.js';

/** A member of a simulation or a steppable whose own members the model names, and the word begun after it. */
const NAMED_BY_MODEL = /([\p{ID_Continue}$]*)\.(field|source|cellType)(?:\.|\[['"])[\p{ID_Continue}$]*$/u;
const OPEN_STRING = /[(,:[]\s*['"][\p{ID_Continue}$]*$/u;

/** The loaded models' field or type names, if the text before the cursor calls for one. No typings can hold those. */
export function modelNames(before: string, scope: Scope): Candidate[] {
  const [, owner, member] = NAMED_BY_MODEL.exec(before) ?? [];
  if (member === undefined && !OPEN_STRING.test(before)) return [];

  const simulationsIn = (names: string[]): Simulation[] =>
    scope.read(names).filter((value) => value instanceof Simulation);
  const named = scope.has(owner) ? simulationsIn([owner]) : [];
  const members: ('field' | 'cellType')[] =
    member === undefined ? ['field', 'cellType'] : [member === 'cellType' ? member : 'field'];
  return (named.length > 0 ? named : simulationsIn(scope.names))
    .flatMap((simulation) => members.flatMap((member) => Object.keys(simulation[member])))
    .map((name) => ({ name, kind: 'property' }));
}
