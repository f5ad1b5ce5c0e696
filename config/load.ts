import type { Config, Dialect } from './config';
import { defaultConfig } from './default';

export interface ConfigRequest {
  /** The file named by `-c`. */
  path?: string;
  /** Whether i3status's system-wide files are searched too, as `lintel status` does. */
  systemWide?: boolean;
  /** Searches only i3status's files, as a `status_command i3status` would. */
  i3statusOnly?: boolean;
}

export interface LoadedConfig {
  /** `undefined` for the built-in default. */
  path: string | undefined;
  dialect: Dialect;
  config: Config;
  /** Each is `file:line: cause`. */
  warnings: string[];
}

/** The file that a request leads to, or `undefined` for the built-in default. */
export function findConfig(request: ConfigRequest): string | undefined {
  return request.path;
}

/** Throws an error whose message has one `file:line: cause` line per problem. */
export function loadConfig(request: ConfigRequest): LoadedConfig {
  return { path: findConfig(request), dialect: 'lintel', config: defaultConfig, warnings: [] };
}
