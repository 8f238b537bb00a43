import { Option } from 'commander';
import { EDITIONS } from '../notebooks/editions.js';

export function editionOption(): Option {
  return new Option(
    '--edition <reader>',
    'student: no outputs and no solutions; teacher: with the solutions in place, and run',
  ).choices(EDITIONS);
}
