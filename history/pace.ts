/** The pace of an open popover or dashboard. */
export const LIVE_INTERVAL_MS = 1000;
/** The most that a hidden bar may wake. */
export const MINUTE_MS = 60_000;

/** Beneath a fullscreen window: slow, but often enough to name the programs behind a game's peaks. */
const COVERED_MS = 10_000;

export interface Pace {
  /** Nothing is on screen. Then nothing is read between the ticks: no retry, and no scan of the processes. */
  isHidden?: true;
  /** The bar's interval. */
  barMs: number;
  /** The shortest interval at which anything reads the CPU: a share covers only the time since anybody's last read. */
  sampleMs: number;
}

interface Bar {
  visible: boolean;
  isCovered: boolean;
  intervalSeconds: number;
  config: { blocks: readonly { type: string; options: { interval?: unknown } }[] };
}

/** How often the history is sampled. */
export function paceOf({ visible, isCovered, intervalSeconds, config }: Bar, isPanelOpen: boolean): Pace {
  if (!visible && !isPanelOpen) return { isHidden: true, barMs: MINUTE_MS, sampleMs: MINUTE_MS };
  const barMs = intervalSeconds * 1000;
  if (isCovered && !isPanelOpen) {
    const slowMs = Math.max(barMs, COVERED_MS);
    return { barMs: slowMs, sampleMs: slowMs };
  }
  const blocksMs = config.blocks.flatMap(({ type, options: { interval } }) =>
    type === 'cpu_usage' && typeof interval === 'number' ? interval * 1000 : [],
  );
  return { barMs, sampleMs: Math.min(barMs, ...blocksMs, isPanelOpen ? LIVE_INTERVAL_MS : Infinity) };
}
