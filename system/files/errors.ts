export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The last two mean that the device or process went away after its file was opened. */
const MISSING = new Set(['ENOENT', 'ENOTDIR', 'ENODEV', 'ESRCH']);

export function nullIfMissing(error: unknown): null {
  if (MISSING.has(errorCode(error) ?? '')) return null;
  throw error;
}
