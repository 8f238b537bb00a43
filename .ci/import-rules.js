// ESLint rules for the imports of src/. The published rules against cycles pass over imports of types, or cannot let a
// small circle stand.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';

/** The files that a text imports by a relative path in any way, each with the offset at which it does so. */
function importsIn(text, file) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ target: join(dirname(file), fileName.replace(/\.js$/, '.ts')), offset: pos }));
}

const targets = new Map();

function targetsOf(file) {
  if (!targets.has(file)) {
    const imports = existsSync(file) ? importsIn(readFileSync(file, 'utf8'), file) : [];
    targets.set(
      file,
      imports.map(({ target }) => target),
    );
  }
  return targets.get(file);
}

function reachedFrom(file, next) {
  const reached = new Set([file]);
  for (const one of reached) for (const other of next(one)) reached.add(other);
  return reached;
}

/** All the files that lead to this one and that it leads to, itself included. */
function circleAround(file) {
  const importers = new Map([...reachedFrom(file, targetsOf)].map((one) => [one, []]));
  for (const one of importers.keys()) for (const target of targetsOf(one)) importers.get(target).push(one);
  return reachedFrom(file, (one) => importers.get(one));
}

function ruleOnImports(problemsIn) {
  return {
    meta: { type: 'problem', schema: [{ type: 'object' }] },
    create(context) {
      const { filename, sourceCode, options, cwd } = context;
      const imports = importsIn(sourceCode.text, filename);
      targets.set(
        filename,
        imports.map(({ target }) => target),
      );
      const nameOf = (file) => relative(join(cwd, 'src'), file).replaceAll(sep, '/');
      for (const { offset, message } of problemsIn(filename, imports, nameOf, options[0])) {
        context.report({ loc: sourceCode.getLocFromIndex(offset), message });
      }
      return {};
    },
  };
}

function* circles(file, imports, nameOf, { mostFiles }) {
  const circle = circleAround(file);
  if (circle.size <= mostFiles) return;
  const names = [...circle].map(nameOf).sort().join(', ');
  const { offset } = imports.find(({ target }) => circle.has(target));
  yield {
    offset,
    message: `${circle.size} files import each other in a circle, and at most ${mostFiles} may: ${names}.`,
  };
}

function* layers(file, imports, nameOf, { rows }) {
  const folderOf = (one) => nameOf(one).split('/')[0];
  const rowOf = (folder) => rows.findIndex((row) => row.includes(folder));
  const own = folderOf(file);
  if (rowOf(own) < 0)
    return yield { offset: 0, message: `Give ${own} its place among the layers in eslint.config.js.` };
  for (const { target, offset } of imports) {
    const other = folderOf(target);
    if (other === own || (rowOf(other) >= 0 && rowOf(other) < rowOf(own))) continue;
    yield { offset, message: `${own} may import only from the layers before it, and ${other} is not one.` };
  }
}

export default { rules: { circles: ruleOnImports(circles), layers: ruleOnImports(layers) } };
