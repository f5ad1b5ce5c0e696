const PATIENCE_MS = 15_000;

/** Waits for `listen` to report a time, then calls the function that it returned. */
export async function patiently(
  what: string,
  listen: (arrived: (atMs: number) => void) => () => void,
): Promise<number> {
  let timer: NodeJS.Timeout | undefined;
  let stop: (() => void) | undefined;
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`gave up waiting for ${what}`)), PATIENCE_MS);
      stop = listen(resolve);
    });
  } finally {
    clearTimeout(timer);
    stop?.();
  }
}
