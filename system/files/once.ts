const underWay = new Map<string, Promise<unknown>>();

/** Joins the same operation if it is under way, so that hung ones cannot pile up. */
export function once<Result>(key: string, start: () => Promise<Result>): Promise<Result> {
  const result = underWay.get(key) ?? start().finally(() => underWay.delete(key));
  underWay.set(key, result);
  return result as Promise<Result>;
}
