export type RangeName = '5m' | '1h' | '24h' | '7d';

/** In milliseconds since the epoch. */
export interface Span {
  from: number;
  to: number;
}

/** What a graph shows: the time up to now, or a span that the user has zoomed to. */
export type View = RangeName | Span;

/** What stood behind a spike. */
export interface Culprit {
  /** A program. `null` stands for the work that no scan saw. */
  name: string | null;
  /** In the unit of its series, with shared pages counted once. At a peak of power, percent of the machine's CPU. */
  amount: number;
  /** Of traffic, the two directions, whose sum is `amount`. */
  amounts?: number[];
  /** Of traffic that is no program's, the programs that held UDP sockets. */
  holders?: string[];
  /** Its memory could not be measured, as that of another user's program cannot. */
  estimated?: true;
  /** It was not seen at work, but is the only one whose counters fit. */
  inferred?: true;
  /** The largest parts of it by their own names, if those are not just the program's. */
  processes?: { name: string; amount: number }[];
}

/** A graph's data. Times are milliseconds since the epoch, and `null` is a gap. */
export interface Points extends Span {
  times: number[];
  columns: { means: (number | null)[]; peaks: (number | null)[] }[];
  /** By index into `times`. */
  culprits: Record<number, Culprit[]>;
}
