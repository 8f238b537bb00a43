import { host } from '#host';

export type Face = 'regular' | 'bold' | 'italic';

export interface Typeface {
  readonly name: string;
  /** The families that it stands for, in lower case. */
  readonly aliases: readonly string[];
  /** Each is a file of a package. */
  readonly files: Readonly<Record<Face, string>>;
}

function google(folder: string, stem: string, bold: string): Typeface['files'] {
  const file = (style: string): string => `@expo-google-fonts/${folder}/${style}/${stem}_${style}.ttf`;
  return { regular: file('400Regular'), bold: file(bold), italic: file('400Regular_Italic') };
}

function dejaVu(kind: string, italic: string): Typeface['files'] {
  const file = (style: string): string => `dejavu-fonts-ttf/ttf/DejaVu${kind}${style}.ttf`;
  return { regular: file(''), bold: file('-Bold'), italic: file(`-${italic}`) };
}

/** Plotly's own font. */
const USUAL = { name: 'Open Sans', aliases: ['sans-serif'], files: google('open-sans', 'OpenSans', '600SemiBold') };

/** It has the arrows and the mathematics that the others lack. */
const SPARE = { name: 'DejaVu Sans', aliases: [], files: dejaVu('Sans', 'Oblique') };

export const TYPEFACES: readonly Typeface[] = [
  USUAL,
  { name: 'Arimo', aliases: ['arial', 'helvetica', 'liberation sans'], files: google('arimo', 'Arimo', '700Bold') },
  SPARE,
  { name: 'DejaVu Serif', aliases: ['serif'], files: dejaVu('Serif', 'Italic') },
  { name: 'DejaVu Sans Mono', aliases: ['monospace'], files: dejaVu('SansMono', 'Oblique') },
];

/** All of the typefaces have these, so most figures need no look into a font. */
const COMMON = /[ -~\xa0-\xff−–…]/;

export function familiesIn(list: string): string[] {
  return list.split(',').map((family) => family.trim().replace(/^["']|["']$/g, ''));
}

export function typefaceNamed(family: string): Typeface | undefined {
  return TYPEFACES.find(({ name, aliases }) => [name.toLowerCase(), ...aliases].includes(family.toLowerCase()));
}

/** The first that is here of a list of families, as CSS writes one. */
export function typefaceFor(list: string): Typeface {
  return familiesIn(list).map(typefaceNamed).find(Boolean) ?? USUAL;
}

/** The typeface in which to set a character, if any has it. */
export function typefaceWith(character: string, wanted: Typeface, face: Face): Typeface | undefined {
  if (COMMON.test(character)) return wanted;
  return [wanted, SPARE].find((typeface) => advanceOf(character, typeface, face) !== undefined);
}

/** In ems. */
export function advanceOf(character: string, { files }: Typeface, face: Face): number | undefined {
  return host.graphics.advance(files[face], character.codePointAt(0)!);
}
