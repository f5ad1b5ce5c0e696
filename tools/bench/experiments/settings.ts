import type { Stage } from '../stage/stage';

export interface Setup {
  stage: Stage;
  /** How long a contender runs before its work counts. */
  warmUpSeconds: number;
  seconds: number;
  /** How often a delay is measured. Starts are measured half as often. */
  repeats: number;
}
