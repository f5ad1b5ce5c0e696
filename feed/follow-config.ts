import { loadConfig, type ConfigRequest, type LoadedConfig } from '../config/load';
import { watchConfig } from '../config/watch';

export interface ConfigListener {
  loaded(loaded: LoadedConfig): void;
  /** The config that was loaded last stays in force. */
  failed(message: string): void;
}

/** Loads the config before it returns, then again on each save and when a config first appears. */
export function followConfig(
  request: ConfigRequest,
  listener: ConfigListener,
): { reload(): void; close(): void } {
  const reload = (): void => {
    let loaded: LoadedConfig;
    try {
      loaded = loadConfig(request);
    } catch (error) {
      listener.failed((error as Error).message);
      return;
    }
    listener.loaded(loaded);
  };
  // Watched first, so that no save falls between the two.
  const close = watchConfig(request, reload);
  reload();
  return { reload, close };
}
