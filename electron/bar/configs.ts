import type { ConfigRequest, LoadedConfig } from '../../config/load';
import { followConfig } from '../../feed/follow-config';
import { builtInStatus } from '../../feed/statusline/built-in-status';
import { warn } from '../../system/warn';
import type { Launch } from '../launch';
import { chooseConfig, type DockConfig } from './config-choice';

/** The last good content of one config file, and what is wrong with it or with a later save. */
class FollowedFile {
  loaded: LoadedConfig | undefined;
  error: string | undefined;
  readonly control: { reload(): void; close(): void };

  constructor(request: ConfigRequest, changed: () => void) {
    let isFirst = true;
    this.control = followConfig(request, {
      loaded: (loaded, notice) => {
        [this.loaded, this.error] = [loaded, notice];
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

/** Follows Lintel's own config and the one that i3's `status_command` names. */
export class DockConfigs {
  private readonly own: FollowedFile;
  private named: FollowedFile | undefined;
  private statusCommand: string | undefined;
  private isStarted = false;

  constructor(
    private readonly launch: Launch,
    private readonly listener: (config: DockConfig) => void,
  ) {
    this.own = new FollowedFile({ path: launch.configPath, bar: launch.barName }, () => this.announce());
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
    const { own, named, statusCommand, launch } = this;
    this.listener(chooseConfig({ own, named, statusCommand, ownIsNamed: launch.configPath !== undefined }));
  }
}
