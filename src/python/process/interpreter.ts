import { environmentExists, installPackages, outputOf, ownPython, systemPython } from './environment.js';

/** Why no project's Python can be run here, if that is so. */
export function whyNoPython(): string | undefined {
  const named = process.env.FICKLAB_PYTHON;
  if (named) {
    if (outputOf(named, ['-c', 'import sys; print(sys.version_info >= (3, 9))']) === 'True') return undefined;
    return `FICKLAB_PYTHON is ${named}, which is not Python 3.9 or later; correct it, or unset it`;
  }
  try {
    if (!environmentExists()) systemPython();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** The one that the user has named, or else that of ficklab's own environment, which is made if need be. */
export function interpreter(): string {
  return process.env.FICKLAB_PYTHON || ownPython();
}

/** Installs a package for the interpreter, or gives the reason why not. A Python that the user named is theirs to fill. */
export function provide(requirement: string): string | undefined {
  const named = process.env.FICKLAB_PYTHON;
  const word = /[<>]/.test(requirement) ? `"${requirement}"` : requirement;
  if (named)
    return `FICKLAB_PYTHON's interpreter lacks ${requirement}; install it with: ${named} -m pip install ${word}`;
  try {
    installPackages([requirement], [requirement]);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
