export interface CommandParams {
  command: string;
  /** Whether it keeps running and prints a line per update. */
  persistent: boolean;
  /** Whether a persistent script is sent clicks as JSON. */
  json: boolean;
  timeoutMs: number;
  /** As in polybar, an exit is no fault, and a persistent script is started again after this long. */
  rerunMs?: number;
  /** With these, the wait for the next run depends on how the last one ended. */
  waits?: Waits;
  variables: Record<string, string>;
}

interface Waits {
  usualMs: number;
  failedMs: number;
  skippedMs: number;
  /** What the command prints when its condition does not hold. */
  skippedLine: string;
}

export function waitAfter(waits: Waits, output: string, hasFailed: boolean): number {
  if (output.startsWith(waits.skippedLine)) return waits.skippedMs;
  return hasFailed ? waits.failedMs : waits.usualMs;
}

export interface CommandValue {
  output: string;
  urgent: boolean;
  /** How it ended, if it printed something but failed. */
  failure: string | null;
  /** With `rerunMs`: how often it has been started, and the process of a persistent script. */
  runs?: number;
  pid?: number;
}

export const MAX_OUTPUT_LENGTH = 65_536;
