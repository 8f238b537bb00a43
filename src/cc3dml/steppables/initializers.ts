import { CellTypes, type CellTypeSpec } from '../../model/cell-types.js';
import type { BlobSpec, Tiling } from '../../model/initializers.js';
import type { Assembly } from '../assembly.js';
import { readPoint } from '../patterns.js';
import { Origins, type Draft, type Parts } from '../sourced.js';
import type { Tag } from '../tag.js';

export function readUniform(steppable: Tag, { initializers }: Assembly): void {
  const regions = steppable.all('Region').map((region) =>
    region.with({
      min: readPoint(region.requiredChild('BoxMin')),
      max: readPoint(region.requiredChild('BoxMax')),
      ...readTiling(region),
    }),
  );
  initializers.push(steppable.with({ initializer: 'Uniform', regions }));
}

export function readBlob(steppable: Tag, assembly: Assembly): void {
  steppable.child('Engulfment')?.lacking();
  const regions = steppable.all('Region').map((region) =>
    region.with({
      center: readPoint(region.requiredChild('Center')),
      radius: region.requiredChild('Radius').value.number(),
      ...readTiling(region),
    }),
  );
  assembly.initializers.push(
    steppable.with({ initializer: 'Blob', regions: regions.length > 0 ? regions : readBareBlob(steppable, assembly) }),
  );
}

export function readPif(steppable: Tag, { initializers, files }: Assembly): void {
  const boxes = files.boxes(steppable.requiredChild('PIFName').value);
  initializers.push(steppable.with({ initializer: 'PIF', boxes: boxes ?? [] }));
}

function readTiling(region: Tag): Parts<Tiling> {
  const types = region.requiredChild('Types').value;
  return { types: types.with(types.names()), width: region.number('Width'), gap: region.number('Gap') };
}

/** The oldest form has no region: one blob in the middle, of the types with the first ids. */
function readBareBlob(steppable: Tag, { dim, cellTypes }: Assembly): Draft<BlobSpec['regions'][0]>[] {
  const radius = steppable.number('Radius');
  if (!radius) return [];
  const known = new CellTypes(new Origins().settle<(string | CellTypeSpec)[]>(cellTypes));
  const ids = /^yes$/i.test(steppable.child('CellSortInit')?.value.text ?? '') ? [1, 2] : [1];
  const types = ids.flatMap((id) => known.nameOf(id) ?? []);
  if (types.length < ids.length) steppable.error(`needs cell types with the ids ${ids.join(' and ')}; declare them`);
  const center = { x: Math.floor(dim.x / 2), y: Math.floor(dim.y / 2), z: Math.floor(dim.z / 2) };
  return [{ center, radius, types, width: steppable.number('Width'), gap: steppable.number('Gap') }];
}
