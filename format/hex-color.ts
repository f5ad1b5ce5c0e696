/** `#RRGGBB` or `#RRGGBBAA` from those and `#RGB`; `undefined` for anything else. */
export function hexColor(typed: string): string | undefined {
  if (/^#([\da-f]{6}|[\da-f]{8})$/i.test(typed)) return typed;
  return /^#[\da-f]{3}$/i.test(typed) ? typed.replace(/[^#]/g, '$&$&') : undefined;
}
