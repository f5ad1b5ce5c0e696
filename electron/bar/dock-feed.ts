import type { Block, BlockFeed, Click } from '../../blocks/block';
import type { CollectorService } from '../../collectors/service';
import type { Config } from '../../config/config';
import { Feed, type DockAbilities } from '../../feed/feed';
import { ConfigNotice } from '../../feed/notice';
import { refreshOnSignals } from '../../feed/signals';
import { warn } from '../../system/warn';

type Pause = 'none' | 'all but scripts' | 'all';

/** The dock's blocks: from a status command if one is set, else from the built-in collectors. */
export class DockFeed {
  readonly builtIn: Feed;
  readonly notice = new ConfigNotice();
  private external: { command: string; feed: Promise<BlockFeed>; running?: BlockFeed } | undefined;
  private pause: Pause = 'none';
  private readonly signalsChanged: (replaced?: string) => void;

  constructor(
    service: CollectorService,
    abilities: DockAbilities,
    listener: (blocks: readonly Block[]) => void,
  ) {
    this.notice.subscribe(listener);
    const builtIn = (this.builtIn = new Feed(service, warn, abilities, (message) =>
      this.notice.tell(message),
    ));
    builtIn.subscribe((blocks) => this.external || this.notice.setBlocks(blocks));
    this.signalsChanged = refreshOnSignals(
      {
        get signals() {
          return builtIn.signals;
        },
        refresh: () => this.refresh(),
        refreshBySignal: (signal) => builtIn.refreshBySignal(signal),
      },
      warn,
    );
  }

  useConfig(config: Config, replaced?: string): void {
    this.endCommand();
    this.builtIn.setConfig(config);
    this.signalsChanged(replaced);
  }

  useCommand(command: string): void {
    if (command === this.external?.command) return;
    this.useConfig({ bar: {}, alerts: {}, blocks: [] });
    const feed = import('../../feed/statusline/status-command').then(({ StatusCommand }) => {
      const running = new StatusCommand(command, warn);
      external.running = running;
      running.subscribe((blocks) => this.external === external && this.notice.setBlocks(blocks));
      if (this.pause === 'all') running.pause();
      return running;
    });
    const external: NonNullable<typeof this.external> = { command, feed };
    this.external = external;
  }

  setPause(pause: Pause): void {
    const before = this.pause;
    if (pause === before) return;
    this.pause = pause;
    if (pause === 'none') this.builtIn.resume();
    else this.builtIn.pause(pause === 'all but scripts');
    if (pause === 'all') this.external?.running?.pause();
    else if (before === 'all') this.external?.running?.resume();
  }

  /** Returns whether the block took the click. */
  click(blockId: string, click: Click, span?: string): boolean {
    return this.current.click(blockId, click, span);
  }

  act(block: string, action: string, words: readonly string[]): Promise<{ isDone: boolean }> {
    return this.current.act(block, action, words);
  }

  refresh(name?: string): boolean {
    return this.current.refresh(name);
  }

  close(): void {
    this.endCommand();
    this.builtIn.close();
  }

  private get current(): BlockFeed {
    return this.external?.running ?? this.builtIn;
  }

  private endCommand(): void {
    const { running, feed } = this.external ?? {};
    this.external = undefined;
    if (running) running.close();
    else void feed?.then((started) => started.close());
  }
}
