import type { Collector, Probe } from './collector';

/** A collector whose code is loaded at its first read or action. A load that fails is tried again at the next. */
export function lazy<Value, Params, Action = never>(
  load: () => Promise<Collector<Value, Params, Action>>,
): Collector<Value, Params, Action> {
  let collector: Collector<Value, Params, Action> | undefined;
  let loading: Promise<Collector<Value, Params, Action>> | undefined;

  async function loadOnce(): Promise<Collector<Value, Params, Action>> {
    try {
      return (collector = await (loading ??= load()));
    } catch (error) {
      loading = undefined;
      // Node adds the chain of modules on further lines.
      const [cause] = (error instanceof Error ? error.message : String(error)).split('\n');
      throw new Error(`cannot load a part of Lintel: ${cause}`, { cause: error });
    }
  }

  return (...opening) => {
    let probe: Probe<Value, Action> | undefined;
    let isClosed = false;

    /** Once the code is there, this adds no delay: a probe that answers synchronously still does. */
    function withProbe<Result>(
      call: (opened: Probe<Value, Action>) => Result | Promise<Result>,
    ): Result | Promise<Result> {
      const openAndCall = (open: Collector<Value, Params, Action>): Result | Promise<Result> => {
        if (isClosed) throw new Error('the block was closed meanwhile');
        return call((probe ??= open(...opening)));
      };
      return collector ? openAndCall(collector) : loadOnce().then(openAndCall);
    }

    return {
      read: () => withProbe((opened) => opened.read()),
      act: (action) => withProbe((opened) => opened.act?.(action)),
      close() {
        isClosed = true;
        probe?.close?.();
      },
      get hasSideEffects() {
        return probe?.hasSideEffects;
      },
      get staleAfterMs() {
        return probe?.staleAfterMs;
      },
    };
  };
}
