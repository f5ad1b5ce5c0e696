/**
 * Sorts icons by their programs' names, in any letter case, and then by a second key. After each restart of the bar
 * the programs race to dock, so the order of arrival would never be the same twice.
 */
export function inTrayOrder<Icon>(
  icons: Iterable<Icon>,
  keyOf: (icon: Icon) => [name: string, second: string | number],
): Icon[] {
  // Not `localeCompare`, whose first call loads a collator.
  const compare = <Key>(a: Key, b: Key): number => Number(a > b) - Number(a < b);
  return [...icons].toSorted((one, other) => {
    const [a, b] = [keyOf(one), keyOf(other)];
    return compare(a[0].toLowerCase(), b[0].toLowerCase()) || compare(a[1], b[1]);
  });
}
