/** No TOML file has such a header, since a bare key cannot hold a slash. */
const OWN_LINE = /^[ \t]*(\[(bar|module)\/[^\]\n]+\]|include-(file|directory)[ \t]*=)/m;
const MULTILINE_QUOTES = /"""|'''/;

/** Whether a line is polybar's alone. A script in a TOML string may hold any line, so the search ends at the first. */
export function isPolybar(text: string): boolean {
  const uncommented = text.replace(/^[ \t]*[;#].*/gm, '');
  return OWN_LINE.test(uncommented.split(MULTILINE_QUOTES, 1)[0] ?? '');
}
