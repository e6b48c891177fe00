import { InputError } from '@haulwatt/domain';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is a file',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ERR_BUFFER_TOO_LARGE: 'it is too large',
  ERR_FS_FILE_TOO_LARGE: 'it is too large',
  ERR_STRING_TOO_LONG: 'it is too large',
  Z_BUF_ERROR: 'its gzip is cut short',
  Z_DATA_ERROR: 'its gzip is damaged',
};

/** Runs `work` on a path that the user gave, and words the faults that are the user's to mend. */
export async function onPath<Result>(
  verb: 'read' | 'write',
  path: string,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const reason = error instanceof Error && 'code' in error ? REASONS[String(error.code)] : undefined;
    throw reason === undefined ? error : new InputError(`Cannot ${verb} ${path}: ${reason}.`);
  }
}
