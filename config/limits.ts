/** All are far above real use, and docs/troubleshooting.md states those that a user might meet. */
export const MAX_FILE_BYTES = 256 * 1024;
export const MAX_NESTING = 16;
export const MAX_BLOCKS = 200;
export const MAX_PIPE_WAIT_MS = 2000;
export const MAX_LISTED = 100;
export const MAX_PROBLEMS = 1000;
export const MAX_INCLUDED_FILES = 200;
export const MAX_TOTAL_BYTES = 1024 * 1024;
export const MAX_INHERITED_KEYS = 200_000;
export const MAX_RESOLVED_CHARACTERS = 1024 * 1024;
export const MAX_VALUE_CHARACTERS = 8192;
