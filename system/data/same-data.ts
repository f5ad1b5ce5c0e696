type Data = Record<string, unknown>;

/**
 * Compares plain objects, arrays and primitives; NaN equals itself. Anything else, such as a Map or a Buffer, is the
 * same only as itself. Node's `isDeepStrictEqual` is several times slower.
 */
export function isSameData(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (!isData(one) || !isData(other)) return Object.is(one, other);
  if (Array.isArray(one) !== Array.isArray(other)) return false;
  for (const key in one) if (!Object.hasOwn(other, key) || !isSameData(one[key], other[key])) return false;
  for (const key in other) if (!Object.hasOwn(one, key)) return false;
  return true;
}

function isData(value: unknown): value is Data {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === Array.prototype || prototype === null;
}
