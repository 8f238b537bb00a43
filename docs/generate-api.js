// Writes api.md from the doc comments of all that the library exports. With --check it only says whether that page is
// current. TypeDoc reads the source; the layout is ours, since its own gives each of several hundred members a section.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Application, makeRecursiveVisitor, ReflectionKind } from 'typedoc';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url)).replaceAll('\\', '/');

const INTRODUCTION = `# API reference

\`npm run docs\` writes this page from the doc comments in the source. Import any name under "Library" from \`'ficklab'\`;
in a notebook none needs an import. A \`?\` marks what may be left out.`;
const SHARED = 'Shared by simulations and steppables';

/** How values print and show themselves, which needs no entry. */
const UNLISTED = ['[DISPLAY]', 'toString'];

/** The declarations that the entries written so far refer to. */
const mentioned = new Set();

const app = await Application.bootstrapWithPlugins({
  entryPoints: [pathOf('../src/index.ts'), pathOf('../src/kernel/globals.ts')],
  tsconfig: pathOf('../tsconfig.json'),
  plugin: ['typedoc-plugin-missing-exports'],
  skipErrorChecking: true,
  excludeInternal: true,
  excludeProtected: true,
  excludeExternals: true,
  disableGit: true,
  sourceLinkTemplate: '{path}',
  sort: ['source-order'],
  logLevel: 'Error',
});
const project = await app.convert();
const page = pageOf(...['index', 'kernel/globals'].map((name) => project.getChildByName([name])));

if (!process.argv.includes('--check')) writeFileSync(pathOf('api.md'), page);
else if (readFileSync(pathOf('api.md'), 'utf8').replaceAll('\r\n', '\n') !== page) {
  console.error('docs/api.md is out of date; run "npm run docs"');
  process.exitCode = 1;
}

function pageOf(library, notebook) {
  const isNamespace = (item) => item.kindOf(ReflectionKind.Namespace | ReflectionKind.Module);
  const exportsOf = ({ children }) => children.filter((item) => !isNamespace(item));
  const shared = membersOf(library.getChildByName('Simulation')).filter(isShared);
  const named = [
    chapter('Library', exportsOf(library)),
    `## ${SHARED}\n\n${table(shared)}`,
    chapter('Plot', exportsOf(library.getChildByName('Plot')), 'Each of these is written `Plot.name`.'),
    chapter('In notebooks only', exportsOf(notebook)),
  ];
  const exported = new Set([library, library.getChildByName('Plot')].flatMap(exportsOf).map(({ name }) => name));
  // A type's own entry may mention further ones, and the loop then reaches those too.
  const others = [];
  for (const item of mentioned) {
    if (exported.has(item.name) || !isWorthListing(item)) continue;
    others.push(item);
    chapter('', [item]);
  }
  const note = 'These appear above but are not exported: their members are promised, and their names are not.';
  return `${[INTRODUCTION, ...named, chapter('Other types', others, note)].join('\n\n')}\n`;
}

/** Plotly documents its own attributes, and `BaseSimulation` is a `Simulation` without its files. */
function isWorthListing(item) {
  const isType = item.kindOf(ReflectionKind.ClassOrInterface | ReflectionKind.TypeAlias | ReflectionKind.Variable);
  return isType && !fileOf(item).endsWith('plotly.ts') && item.name !== 'BaseSimulation';
}

function isShared(member) {
  const isPlugin = fileOf(member).includes('potts/energies/') && member.name.endsWith('Plugin');
  return isPlugin || fileOf(member).includes('scripting/api/');
}

function fileOf({ sources }) {
  return sources?.[0].fullFileName ?? '';
}

function chapter(title, items, note) {
  const sorted = items.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
  const short = sorted.filter((item) => !membersOf(item));
  const sections = sorted.filter(membersOf).map((item) => section(item, sorted));
  return paragraphs(`## ${title}`, note, table(short), ...sections);
}

/** What it inherits from one of its `neighbours` stands only there. */
function section(item, neighbours) {
  const base = neighbours.find((other) => other === item.extendedTypes?.[0].reflection);
  const isOwn = (member) => !isShared(member) && !(member.inheritedFrom && base?.getChildByName([member.name]));
  const anchor = SHARED.toLowerCase().replaceAll(' ', '-');
  const inherited = base
    ? `It extends [${base.name}](#${base.name.toLowerCase()}).`
    : membersOf(item).some(isShared) && `It also has [the shared members](#${anchor}).`;
  return paragraphs(`### ${item.name}`, commentOf(item), inherited, table(membersOf(item).filter(isOwn)));
}

function membersOf(item) {
  if (item.kindOf(ReflectionKind.ClassOrInterface))
    return (item.children ?? []).filter(({ name }) => !UNLISTED.includes(name));
  return item.kindOf(ReflectionKind.Variable) ? item.type.typeArguments?.[0].declaration?.children : undefined;
}

function table(items) {
  const cell = (text) => text.replaceAll('|', '\\|');
  const rows = items.flatMap(rowsOf).map(([code, meaning]) => `| \`${cell(code)}\` | ${cell(meaning)} |`);
  return rows.length > 0 && ['| Name | Meaning |', '|---|---|', ...rows].join('\n');
}

function rowsOf(item) {
  const name = `${item.flags.isStatic ? 'static ' : ''}${item.name}${item.flags.isOptional ? '?' : ''}`;
  if (item.kindOf(ReflectionKind.Reference))
    return [[name, `Another name for \`${item.getTargetReflection().name}\`.`]];
  if (item.kindOf(ReflectionKind.TypeAlias))
    return [[`type ${name}${genericsOf(item)} = ${item.type ? typeOf(item) : shapeOf(item)}`, commentOf(item)]];
  if (item.signatures) {
    const calls = item.signatures.map((call, index) => {
      const isRepeat = index > 0 && commentOf(call) === commentOf(item.signatures[0]);
      return [callOf(name, call), isRepeat ? 'The same.' : commentOf(call) || commentOf(item)];
    });
    return [...calls, ...(item.children ?? []).flatMap(rowsOf).map(([code, meaning]) => [`${name}.${code}`, meaning])];
  }
  const readOnly = item.flags.isReadonly || (item.getSignature && !item.setSignature);
  const value = item.getSignature ?? item;
  return [[`${readOnly ? 'readonly ' : ''}${name}: ${typeOf(value)}`, commentOf(value)], ...partsOf(value, item.name)];
}

/** A row for each member with a comment, however deep, of the types within a type that have no name. */
function partsOf({ type }, path) {
  const members = [];
  const reflection = ({ declaration }) => members.push(...(declaration.children ?? []));
  type?.visit(makeRecursiveVisitor({ reflection }));
  return members.flatMap((member) => {
    const name = `${path}.${member.name}`;
    return [...(commentOf(member) ? [[name, commentOf(member)]] : []), ...partsOf(member, name)];
  });
}

function callOf(name, call) {
  const list = (call.parameters ?? []).map((parameter) => {
    const { flags, defaultValue = '' } = parameter;
    const label = `${flags.isRest ? '...' : ''}${parameter.name.replace('__namedParameters', 'given')}`;
    if (/^([-\d'"]|true|false)/.test(defaultValue)) return `${label}: ${typeOf(parameter)} = ${defaultValue}`;
    return `${label}${flags.isOptional || defaultValue ? '?' : ''}: ${typeOf(parameter)}`;
  });
  for (const parameter of call.typeParameters ?? []) noteMentions(parameter);
  return `${name}${genericsOf(call)}(${list.join(', ')})${name === 'constructor' ? '' : `: ${typeOf(call)}`}`;
}

function genericsOf({ typeParameters }) {
  return typeParameters ? `<${typeParameters.map(({ name }) => name).join(', ')}>` : '';
}

function shapeOf({ children }) {
  return `{ ${children.map((member) => `${member.name}: ${typeOf(member)}`).join('; ')} }`;
}

function typeOf(item) {
  noteMentions(item);
  return String(item.type);
}

function noteMentions({ type }) {
  const reflection = ({ declaration: { children = [], signatures = [] } }) =>
    [...children, ...signatures, ...signatures.flatMap(({ parameters = [] }) => parameters)].forEach(noteMentions);
  type?.visit(makeRecursiveVisitor({ reflection, reference: (to) => to.reflection && mentioned.add(to.reflection) }));
}

function commentOf({ comment }) {
  const parts = (comment?.summary ?? []).map(({ kind, text }) => (kind === 'inline-tag' ? `\`${text}\`` : text));
  return parts.join('').replace(/\s+/g, ' ');
}

function paragraphs(...texts) {
  return texts.filter(Boolean).join('\n\n');
}
