import type { ReactNode } from 'react';

/** A text in the bar's `fonts`. `font` is the number of the one that is tried first, from 1. */
export function FontRuns({ text }: { text: string; font?: number }): ReactNode {
  return text;
}
