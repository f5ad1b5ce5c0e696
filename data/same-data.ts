type Data = Record<string, unknown>;

/** Compares plain objects, arrays and primitives. Node's `isDeepStrictEqual` is several times slower. */
export function isSameData(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  // A Map or the like hides what it holds.
  if (one.constructor !== Object && !Array.isArray(one)) return false;
  if (one.constructor !== other.constructor) return false;
  for (const key in one)
    if (!(key in other) || !isSameData((one as Data)[key], (other as Data)[key])) return false;
  for (const key in other) if (!(key in one)) return false;
  return true;
}
