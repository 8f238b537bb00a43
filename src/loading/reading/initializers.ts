import { CellTypes, type CellTypeSpec } from '../../model/cell-types.js';
import type { BlobSpec, Tiling } from '../../model/initializers.js';
import type { Assembly } from './assembly.js';
import { readPoint } from '../../cc3dml/patterns.js';
import { Origins, type Draft, type Parts } from '../../cc3dml/sourced.js';
import type { Tag } from '../../cc3dml/tag.js';

export function readUniform(steppable: Tag, assembly: Assembly): void {
  const regions = steppable.all('Region').map((region) =>
    region.with({
      min: readPoint(region.requiredChild('BoxMin')),
      max: readPoint(region.requiredChild('BoxMax')),
      ...readTiling(region, assembly),
    }),
  );
  assembly.initializers.push(steppable.with({ initializer: 'Uniform', regions }));
}

export function readBlob(steppable: Tag, assembly: Assembly): void {
  steppable.child('Engulfment')?.lacking();
  const regions = steppable.all('Region').map((region) =>
    region.with({
      center: readPoint(region.requiredChild('Center')),
      radius: region.requiredChild('Radius').value.number(),
      ...readTiling(region, assembly),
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

function knownTypes({ cellTypes }: Assembly): CellTypes {
  return new CellTypes(new Origins().settle<(string | CellTypeSpec)[]>(cellTypes));
}

function readTiling(region: Tag, assembly: Assembly): Parts<Tiling> {
  const types = region.requiredChild('Types').value;
  const names = types.names();
  const byDefault = names.length === 0 && region.child('Types') ? knownTypes(assembly).nameOf(1) : undefined;
  if (byDefault) types.warn(`is empty, so every cell gets the type with id 1, as in CompuCell3D; name the type`);
  return {
    types: types.with(byDefault ? [byDefault] : names),
    width: region.number('Width'),
    gap: region.number('Gap'),
  };
}

/** The oldest form has no region: one blob in the middle, of the types with the first ids. */
function readBareBlob(steppable: Tag, assembly: Assembly): Draft<BlobSpec['regions'][0]>[] {
  const radius = steppable.number('Radius');
  if (!radius) return [];
  const { dim } = assembly;
  const known = knownTypes(assembly);
  const ids = /^yes$/i.test(steppable.child('CellSortInit')?.value.text ?? '') ? [1, 2] : [1];
  const types = ids.flatMap((id) => known.nameOf(id) ?? []);
  if (types.length < ids.length) steppable.error(`needs cell types with the ids ${ids.join(' and ')}; declare them`);
  const center = { x: Math.floor(dim.x / 2), y: Math.floor(dim.y / 2), z: Math.floor(dim.z / 2) };
  return [{ center, radius, types, width: steppable.number('Width'), gap: steppable.number('Gap') }];
}
