/** What a card tells of itself. What it does not tell is `null`. */
export interface Figures {
  percent: number | null;
  memoryUsedBytes: number | null;
  memoryTotalBytes: number | null;
  celsius: number | null;
}

export const NO_FIGURES: Figures = {
  percent: null,
  memoryUsedBytes: null,
  memoryTotalBytes: null,
  celsius: null,
};

/** Asks one card, which must be awake. */
export interface Meter {
  /** The model, once the card has told it. */
  readonly model?: string | undefined;
  read(): Promise<Figures>;
  /** Lets go of whatever keeps the card awake. */
  release?(): Promise<void>;
}
