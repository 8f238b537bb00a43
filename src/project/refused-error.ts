import { FileError } from '../host/files/file-error.js';

/** A run that was refused before it began, for something that its user gave. The message is ready to print. */
export class RefusedError extends Error {
  override readonly name = 'RefusedError';

  static at(place: string, problem: string): RefusedError {
    return new RefusedError(`${place}: error: ${problem}`);
  }

  /** Trouble with a file is a refusal if it is found in time. */
  static async onFileError<Result>(act: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await act();
    } catch (error) {
      throw error instanceof FileError ? RefusedError.at(error.path, error.problem) : error;
    }
  }
}

/** One that belongs to no file. */
export function refusal(problem: string): RefusedError {
  return RefusedError.at('ficklab', problem);
}
