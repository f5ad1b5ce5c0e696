/**
 * A block's text keeps apart what the user wrote (plain strings, which may hold markup) and what came from
 * outside, so that each output format can escape the latter in its own way.
 */
export type Text = readonly (string | { outside: string })[];

/** Replaces each `%name` that `values` has, the longest name first. Any other `%` stays as typed. */
export function fill(format: string, values: Readonly<Record<string, string | Text>>): Text {
  const names = Object.keys(values);
  const pieces: Text[number][] = [];
  let start = 0;
  for (let at = format.indexOf('%'); at >= 0; at = format.indexOf('%', Math.max(at + 1, start))) {
    let name = '';
    for (const candidate of names) {
      if (candidate.length > name.length && format.startsWith(candidate, at + 1)) name = candidate;
    }
    const value = values[name];
    if (value === undefined) continue;
    if (at > start) pieces.push(format.slice(start, at));
    if (typeof value === 'string') pieces.push({ outside: value });
    else pieces.push(...value);
    start = at + 1 + name.length;
  }
  if (start < format.length) pieces.push(format.slice(start));
  return pieces;
}

/** Joins the pieces, passing those from outside through `escape`. */
export function joinText(text: Text, escape: (outside: string) => string = (outside) => outside): string {
  let joined = '';
  for (const piece of text) joined += typeof piece === 'string' ? piece : escape(piece.outside);
  return joined;
}
