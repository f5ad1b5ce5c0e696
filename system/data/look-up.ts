/** A table's own entry. The name may come from a file or a script, and `constructor` is no colour. */
export function lookUp<Value>(table: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
