export type RangeName = '5m' | '1h' | '24h' | '7d';

/** What stood behind a spike. */
export interface Culprit {
  /** A program. `null` stands for the work that no scan saw. */
  name: string | null;
  /** Percent of the whole machine's CPU, or bytes, with shared pages counted once. */
  amount: number;
  /** Its memory could not be measured, as that of another user's program cannot. */
  estimated?: true;
  /** It was not seen at work, but is the only one whose counters fit. */
  inferred?: true;
  /** The largest parts of it by their own names, if those are not just the program's. */
  processes?: { name: string; amount: number }[];
}

/** A graph's data. Times are milliseconds since the epoch, and `null` is a gap. */
export interface Points {
  from: number;
  to: number;
  times: number[];
  columns: { means: (number | null)[]; peaks: (number | null)[] }[];
  /** By index into `times`. */
  culprits: Record<number, Culprit[]>;
}
