import type { Config } from '../../config/config';
import { defaultConfig } from '../../config/default';
import type { ConfigRequest, LoadedConfig } from '../../config/load';
import { followConfig } from '../../feed/follow-config';
import { builtInStatus } from '../../statusline/built-in-status';
import { warn } from '../warn';

export interface DockConfig {
  /** Lintel's own settings, with the built-in blocks to show. */
  config: Config;
  /** A status command that gives the blocks instead. */
  command: string | undefined;
  error: string | undefined;
}

/** The last good content of one config file, and the error of a later save. */
class FollowedFile {
  loaded: LoadedConfig | undefined;
  error: string | undefined;
  readonly control: { reload(): void; close(): void };

  constructor(request: ConfigRequest, changed: () => void) {
    let isFirst = true;
    this.control = followConfig(request, {
      loaded: (loaded) => {
        [this.loaded, this.error] = [loaded, undefined];
        loaded.warnings.forEach(warn);
        if (!isFirst) changed();
      },
      failed: (message) => {
        this.error = message;
        warn(message);
        if (!isFirst) changed();
      },
    });
    isFirst = false;
  }
}

/** Follows Lintel's own config and the one that i3's `status_command` names, and decides which gives the blocks. */
export class DockConfigs {
  private readonly own: FollowedFile;
  private named: FollowedFile | undefined;
  private statusCommand: string | undefined;
  private isStarted = false;

  constructor(
    private readonly flagPath: string | undefined,
    private readonly listener: (config: DockConfig) => void,
  ) {
    this.own = new FollowedFile({ path: flagPath }, () => this.announce());
  }

  /** The first call also gives the listener its first config. */
  setStatusCommand(command: string | undefined): void {
    if (this.isStarted && command === this.statusCommand) return;
    this.isStarted = true;
    this.statusCommand = command;
    this.named?.control.close();
    const builtIn = command === undefined ? undefined : builtInStatus(command);
    this.named =
      builtIn &&
      new FollowedFile({ path: builtIn.configPath, i3statusOnly: builtIn.program === 'i3status' }, () =>
        this.announce(),
      );
    this.announce();
  }

  reload(): void {
    this.own.control.reload();
    this.named?.control.reload();
  }

  private announce(): void {
    const { own, named, statusCommand } = this;
    const ownConfig = own.loaded?.config ?? defaultConfig;
    const ownHasBlocks =
      own.loaded?.path !== undefined &&
      ownConfig.blocks !== defaultConfig.blocks &&
      ownConfig.blocks.length > 0;
    const isPlain =
      statusCommand !== undefined &&
      named !== undefined &&
      builtInStatus(statusCommand)?.configPath === undefined;
    // A file that is named outright beats one that is merely found.
    const ownGivesBlocks =
      statusCommand === undefined ||
      (ownHasBlocks && (this.flagPath !== undefined || (isPlain && own.loaded?.dialect === 'lintel')));
    const giver = ownGivesBlocks ? own : named;
    const given = giver?.loaded?.config ?? defaultConfig;
    // An i3status file that was merely found has no say over a bar whose blocks come from elsewhere.
    const settings = giver === own || own.loaded?.dialect === 'lintel' ? ownConfig : defaultConfig;

    this.listener({
      config: {
        bar: { ...given.bar, ...settings.bar },
        alerts: { ...given.alerts, ...settings.alerts },
        blocks: giver ? given.blocks : [],
      },
      command: giver ? undefined : statusCommand,
      error: giver?.error ?? own.error,
    });
  }
}
