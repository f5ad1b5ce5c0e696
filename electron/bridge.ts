/**
 * One topic between the main process and the pages, declared once. `Channel` is its end in the main process and
 * `connect` its end in a page.
 */
export interface Contract {
  name: string;
  state: object;
  action: unknown;
}

/** All that a page can reach outside its sandbox, as `window.lintel`. */
export interface Bridge {
  /** Returns the state as it is now; `listener` gets each change to it. */
  listen(channel: string, listener: (patch: object) => void): object;
  send(channel: string, action: unknown): void;
}
