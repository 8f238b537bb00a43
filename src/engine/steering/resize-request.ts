import { AXES, extendedAxes, formatDim, HEXAGONAL_PERIOD, type Point } from '../../lattice/geometry.js';
import { check, type OptionRule } from '../../model/checks.js';
import type { World } from '../world.js';

export interface ResizeRequest {
  readonly dim: Point;
  /** Added to the position of everything on the lattice. */
  readonly shift: Point;
}

const TRIPLE: OptionRule = [
  'three whole numbers, as in [x, y, z]',
  (value) => Array.isArray(value) && value.length === 3 && value.every(Number.isSafeInteger),
];

export function resizeRequest(world: World, size: readonly number[], shift: readonly number[]): ResizeRequest {
  check('the new size', size, TRIPLE);
  check('the shift', shift, TRIPLE);
  const [dim, by] = [size, shift].map(([x, y, z]) => ({ x, y, z }));
  checkResize(world, { dim, shift: by });
  return { dim, shift: by };
}

export function checkResize({ grid, tissue }: World, { dim, shift }: ResizeRequest): void {
  const refuse = (problem: string): never => {
    throw new RangeError(`the lattice cannot become ${formatDim(dim)}: ${problem}`);
  };
  if (AXES.some((axis) => grid.periodic[axis])) refuse('cells wrap around it; take the periodic boundaries away');
  if (AXES.some((axis) => dim[axis] < 1) || extendedAxes(dim).join() !== grid.axes.join()) {
    refuse('a flat axis must keep its one site, and every other must keep more');
  }
  if (grid.latticeType === 'hexagonal' && AXES.some((axis) => shift[axis] % HEXAGONAL_PERIOD[axis] !== 0)) {
    refuse('on a hexagonal lattice, shift by a multiple of 2 along y and of 3 along z');
  }
  const isLost = (site: number): boolean => {
    const position = grid.position(site);
    return AXES.some((axis) => position[axis] + shift[axis] < 0 || position[axis] + shift[axis] >= dim[axis]);
  };
  const cut = tissue.cells.find((cell) => tissue.sitesOf(cell).some(isLost));
  if (cut) refuse(`cell ${cut.id} would be cut; give a larger size or another shift`);
}

/** Takes the place of the members of whatever belonged to the world before a resize. */
export function stale(): never {
  throw new Error('this is from before the lattice was resized; fetch it again, as field.NAME or cellField');
}
