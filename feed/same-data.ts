type Data = Record<string, unknown>;

/** Compares plain objects, arrays and primitives. Node's `isDeepStrictEqual` is several times slower. */
export function isSameData(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  for (const key in one) if (!isSameData((one as Data)[key], (other as Data)[key])) return false;
  for (const key in other) if (!(key in one)) return false;
  return true;
}
