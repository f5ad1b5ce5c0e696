export const LOG_PREFIX = 'lintel: ';

/** Tells the user on stderr, which i3 keeps in its log. */
export function warn(message: unknown): void {
  process.stderr.write(`${LOG_PREFIX}${message instanceof Error ? message.message : String(message)}\n`);
}
