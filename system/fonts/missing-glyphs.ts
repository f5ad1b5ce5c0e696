/** The powerline separators that need no font. */
export const DRAWN_SEPARATOR = /[\ue0b0-\ue0bf\ue0d6\ue0d7]/;
const PRIVATE_USE = /\p{Private_Use}/u;
const MAX_WARNINGS = 20;

/** As in `U+F240`. */
export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Gives a function to call with a character that no font has. It warns of each icon once, and of only so many. */
export function missingIconReporter(warn: (message: string) => void): (character: string) => void {
  const reported = new Set<string>();
  return (character) => {
    if (reported.size === MAX_WARNINGS || reported.has(character)) return;
    if (!PRIVATE_USE.test(character) || DRAWN_SEPARATOR.test(character)) return;
    reported.add(character);
    const ending = reported.size === MAX_WARNINGS ? '; further missing icons are not logged' : '';
    warn(
      `no installed font has ${codePointName(character)}; install its icon font, then run "i3-msg restart"${ending}`,
    );
  };
}
