/** What a setting asks for. Undefined is no preference. */
export type ColorScheme = 'dark' | 'light' | undefined;

export function asScheme(text: string | undefined): ColorScheme {
  return text === 'dark' || text === 'light' ? text : undefined;
}
