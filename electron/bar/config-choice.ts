import type { Config } from '../../config/config';
import { defaultConfig } from '../../config/default';
import { DIALECTS } from '../../config/dialects';
import type { LoadedConfig } from '../../config/load';
import { builtInStatus } from '../../feed/statusline/built-in-status';

export interface ConfigFile {
  /** The last good content. */
  loaded: LoadedConfig | undefined;
  error: string | undefined;
}

export interface Candidates {
  /** What `-c` names or the search finds. */
  own: ConfigFile;
  ownIsNamed: boolean;
  statusCommand: string | undefined;
  /** The config of a status command that is built in. */
  named: ConfigFile | undefined;
}

export interface DockConfig {
  /** Lintel's own settings, with the built-in blocks to show. */
  config: Config;
  /** A status command that gives the blocks instead. */
  command: string | undefined;
  /** The program whose work the built-in blocks do, which key bindings may signal by its name. */
  replaced: string | undefined;
  /** Polybar runs its scripts whether or not it can be seen. */
  keepsCoveredScripts: boolean;
  error: string | undefined;
}

/** Decides what gives the dock its blocks. Lintel's own settings apply whatever that is. */
export function chooseConfig(candidates: Candidates): DockConfig {
  const { own, named, statusCommand } = candidates;
  const giver = ownGivesBlocks(candidates) ? own : named;
  const given = giver?.loaded?.config ?? defaultConfig;
  // An i3status file that was merely found has no say over blocks that come from elsewhere.
  const settings = isOwnSettings(own.loaded) ? own.loaded?.config : undefined;
  const caution =
    forbidsHistory(own) || (named && forbidsHistory(named)) ? { keep_history: false } : undefined;
  return {
    config: {
      bar: { ...given.bar, ...settings?.bar, ...caution },
      alerts: { ...given.alerts, ...settings?.alerts },
      blocks: giver ? given.blocks : [],
    },
    command: giver ? undefined : statusCommand,
    replaced: giver && replacedProgram(statusCommand, giver),
    keepsCoveredScripts: giver?.loaded?.dialect === 'polybar',
    error: giver?.error ?? own.error,
  };
}

/** A file that could never be read may be one that turns the history off, and so may one that misspells or misplaces that. */
export function forbidsHistory({ loaded, error }: ConfigFile): boolean {
  if (!loaded) return error !== undefined;
  return (
    loaded.config.bar['keep_history'] === false ||
    loaded.ignored.some(({ message }) => message.includes('"keep_history"'))
  );
}

function replacedProgram(statusCommand: string | undefined, { loaded }: ConfigFile): string | undefined {
  const named = /(?:^|[\s/])(i3status|rs-blocks)(?:\s|$)/.exec(statusCommand ?? '')?.[1];
  return named ?? (isOwnSettings(loaded) ? undefined : loaded?.dialect);
}

function isOwnSettings(loaded: LoadedConfig | undefined): boolean {
  return loaded !== undefined && DIALECTS[loaded.dialect].describesDock;
}

/** What is named outright beats what is merely found. */
function ownGivesBlocks({ own: { loaded }, ownIsNamed, statusCommand }: Candidates): boolean {
  if (statusCommand === undefined) return true;
  if (!loaded || loaded.config.blocks === defaultConfig.blocks) return false;
  const builtIn = builtInStatus(statusCommand);
  return (
    ownIsNamed || (builtIn !== undefined && builtIn.configPath === undefined && loaded.dialect === 'lintel')
  );
}
