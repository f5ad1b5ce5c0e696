export interface CommandParams {
  command: string;
  /** Whether it keeps running and prints a line per update. */
  persistent: boolean;
  /** Whether a persistent script is sent clicks as JSON. */
  json: boolean;
  timeoutMs: number;
  variables: Record<string, string>;
}

export interface CommandValue {
  output: string;
  urgent: boolean;
  /** How it ended, if it printed something but failed. */
  failure: string | null;
}

export const MAX_OUTPUT_LENGTH = 65_536;
