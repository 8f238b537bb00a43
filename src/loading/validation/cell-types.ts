import { MEDIUM, TYPE_ID_COUNT, type CellTypeSpec } from '../../model/cell-types.js';
import { isRecord, isString } from '../../model/checks.js';
import type { Findings } from '../../model/findings.js';
import type { Model } from '../../model/model.js';
import { repeats } from '../../model/repeats.js';

/** The type names that a model declares, as far as they can be made out before its structure is checked. */
export function declaredTypes(model: unknown): string[] {
  const listed: unknown[] =
    isRecord(model) && Array.isArray(model.cellTypes) ? model.cellTypes.slice(0, TYPE_ID_COUNT) : [];
  return [...new Set([MEDIUM, ...listed.map((type) => (isRecord(type) ? type.name : type)).filter(isString)])];
}

export function checkCellTypes(model: Model, findings: Findings): void {
  const types = (model.cellTypes ?? []).map((type): CellTypeSpec => (isString(type) ? { name: type } : type));
  for (const i of repeats(types.map(({ name }) => name))) {
    findings.error(['cellTypes', i], `the cell type "${types[i].name}" is declared twice; rename or remove one`);
  }
  for (const i of repeats(types.map(({ id }) => id || undefined))) {
    findings.error(['cellTypes', i, 'id'], `two cell types have the id ${types[i].id}; give each its own`);
  }
  if (declaredTypes(model).length > TYPE_ID_COUNT) {
    findings.error(['cellTypes'], `there are more than ${TYPE_ID_COUNT} cell types, ${MEDIUM} included; merge some`);
  }
  types.forEach(({ name, id, frozen }, i) => {
    if (id !== undefined && (id === 0) !== (name === MEDIUM)) {
      const fix = name === MEDIUM ? 'give it 0' : `give "${name}" another id, or name it ${MEDIUM}`;
      findings.error(['cellTypes', i, 'id'], `the id 0 belongs to ${MEDIUM}; ${fix}`);
    }
    if (frozen && name === MEDIUM) {
      findings.warn(['cellTypes', i, 'frozen'], `\`frozen\` has no effect on ${MEDIUM}; freeze the cell types instead`);
    }
  });
}
