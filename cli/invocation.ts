/** A parsed command line, as each command's `run` receives it. */
export interface Invocation {
  /** Absolute. */
  configPath: string | undefined;
  /** Absolute. */
  sysroot: string | undefined;
  /** The command's own flags, by their long names. */
  flags: Readonly<Record<string, string | boolean | undefined>>;
  /** The words after the command's name. */
  words: readonly string[];
}

/** Wrong usage: exit status 2. Any other error that a command throws gives 1. */
export class UsageError extends Error {}

export { warn } from '../system/warn';
