import { InputError } from '../spec/input-error.ts';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EBUSY: 'another program has one of its files open. Close it and try again',
  EDQUOT: 'the disk quota is used up. Free some space and try again',
  EFBIG: 'a file would pass the size limit',
  EISDIR: 'it is a folder, not a file',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full. Free some space and try again',
  ENOTDIR: 'a file stands where a folder should be',
  EPERM: 'permission is denied, or another program has one of its files open',
  EROFS: 'the disk is read-only',
};

export const errorCode = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;

/** Puts a failure of the file system into words. Any other error is returned as it is. */
export function fileError(failure: string, error: unknown): unknown {
  const code = errorCode(error);
  if (code === undefined || !(error instanceof Error)) return error;
  return new InputError(`${failure}: ${CAUSES[code] ?? error.message}.`);
}
