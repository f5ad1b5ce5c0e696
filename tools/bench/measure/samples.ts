export interface Samples {
  first: number;
  median: number;
  worst: number;
}

export function summarize(values: readonly number[]): Samples {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return {
    first: values[0] ?? NaN,
    median: ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2,
    worst: sorted.at(-1) ?? NaN,
  };
}

export async function repeat(count: number, measure: (index: number) => Promise<number>): Promise<Samples> {
  const values: number[] = [];
  for (let index = 0; index < count; index++) values.push(await measure(index));
  return summarize(values);
}
