import type { AnyStage, Stage } from '../stage/stage';

export interface Settings {
  /** How long a contender runs before its work counts. */
  warmUpSeconds: number;
  seconds: number;
  hiddenSeconds: number;
  /** How often a delay is measured. Starts are measured half as often. */
  repeats: number;
}

export interface Setup<Kind extends AnyStage = Stage> extends Settings {
  stage: Kind;
}
