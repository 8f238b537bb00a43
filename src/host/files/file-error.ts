import type { SystemError } from '../host.js';

const NO_ROOM = 'free some space, or write to another disk';
const ELSEWHERE = 'choose another place';

const CAUSES = new Map([
  ['ENOSPC', `the disk is full; ${NO_ROOM}`],
  ['EDQUOT', `your disk quota is used up; ${NO_ROOM}`],
  ['EFBIG', 'the file is larger than this system allows; raise the limit, or write to another disk'],
  ['EACCES', `permission is denied; change the folder's permissions, or ${ELSEWHERE}`],
  ['EPERM', `permission is denied; change the folder's permissions, or ${ELSEWHERE}`],
  ['EBUSY', 'another program has it open, or it is read-only; close it there, and try again'],
  ['EROFS', `the disk is read-only; ${ELSEWHERE}`],
  ['ENOTDIR', `a part of the path is a file, not a folder; ${ELSEWHERE}`],
  ['EEXIST', `a part of the path is a file, not a folder; ${ELSEWHERE}`],
  ['EISDIR', 'it is a folder; give the name of a file'],
  ['ENOENT', 'there is no such file or folder; check the path'],
  ['ENAMETOOLONG', 'the name is too long; shorten it'],
]);

/** A file that cannot be read, written or used. The message names it, with the cause and the fix. */
export class FileError extends Error {
  override readonly name = 'FileError';

  constructor(
    readonly path: string,
    readonly problem: string,
    options?: ErrorOptions,
  ) {
    super(`${path}: ${problem}`, options);
  }

  static whileWriting<Result>(path: string, write: () => Result): Result {
    return explained(path, 'cannot write here', write);
  }

  static whileReading<Result>(path: string, read: () => Result): Result {
    return explained(path, 'cannot read this', read);
  }
}

function explained<Result>(path: string, what: string, act: () => Result): Result {
  try {
    return act();
  } catch (cause) {
    const { syscall, code = '', message } = cause as SystemError;
    if (syscall === undefined) throw cause;
    throw new FileError(path, `${what}: ${CAUSES.get(code) ?? message}`, { cause });
  }
}
