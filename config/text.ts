import { isUtf8 } from 'node:buffer';
import type { Problems } from './problems';

/** Stands for bytes that are not UTF-8. Only a reader knows whether they are in a comment, where they do no harm. */
const BAD_BYTES = '\0';

export const NOT_UTF8 = 'this line is not UTF-8; save the file as UTF-8';

/** A file's text, without a byte-order mark and with `\n` line ends. */
export function textOf(bytes: Buffer): string {
  const text = new TextDecoder().decode(bytes).replace(/\r\n?/g, '\n');
  return isUtf8(bytes) ? text : text.replaceAll('\ufffd', BAD_BYTES);
}

/** Which line of a piece of `textOf` has bad bytes, counted from 0. The NULs of UTF-16 and of binary files count too. */
export function badLineOf(piece: string): number | undefined {
  const at = piece.indexOf(BAD_BYTES);
  return at < 0 ? undefined : piece.slice(0, at).split('\n').length - 1;
}

/** Gives up on the file if a piece that starts on this line has bad bytes. */
export function requireUtf8(piece: string, line: number, problems: Problems): void {
  const bad = badLineOf(piece);
  if (bad === undefined) return;
  problems.error(line + bad, NOT_UTF8);
  problems.conclude();
}
