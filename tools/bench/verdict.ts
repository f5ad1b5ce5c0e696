/** One line of the table of targets. */
export interface Verdict {
  what: string;
  measured: string;
  target: string;
  /** Unset for a figure that is only reported. */
  isMet?: boolean;
}

/** Three significant digits, and never an exponent. */
export function figure(value: number): string {
  const size = Math.abs(value);
  return value.toFixed(size >= 100 ? 0 : size >= 10 ? 1 : 2);
}

/** Lintel's figure as a multiple of another's. With no `limit` it is only reported. */
export function ratio(
  what: string,
  unit: string,
  own: number,
  [name, other]: [string, number],
  limit?: number,
): Verdict {
  return {
    what,
    measured: `${figure(own / other)}× (${figure(own)} / ${figure(other)} ${unit})`,
    target: limit === undefined ? `close to ${name}` : `at most ${limit}× ${name}`,
    isMet: limit === undefined ? undefined : own <= limit * other,
  };
}
