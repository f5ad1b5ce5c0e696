/** Text as one word of a shell command, quoted only if it must be. */
export function shellWord(text: string): string {
  return /^[\w./@=-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
