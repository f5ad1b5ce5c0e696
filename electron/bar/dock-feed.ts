import { noticeBlock, type Block, type BlockFeed, type Click } from '../../blocks/block';
import type { CollectorService } from '../../collectors/service';
import type { Config } from '../../config/config';
import { Feed } from '../../feed/feed';
import { refreshOnSignals } from '../../feed/signals';
import { warn } from '../warn';

/** The dock's blocks: from a status command if one is set, else from the built-in collectors. */
export class DockFeed {
  private readonly builtIn: Feed;
  private external: { command: string; feed: Promise<BlockFeed>; running?: BlockFeed } | undefined;
  private blocks: readonly Block[] = [];
  private notice: Block[] = [];
  private paused = false;
  private readonly signalsChanged: (replaced?: string) => void;

  constructor(
    service: CollectorService,
    private readonly listener: (blocks: readonly Block[]) => void,
  ) {
    const builtIn = (this.builtIn = new Feed(service, warn));
    builtIn.subscribe((blocks) => this.external || this.show(blocks));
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
    const feed = import('../../statusline/status-command').then(({ StatusCommand }) => {
      const running = new StatusCommand(command, warn);
      external.running = running;
      running.subscribe((blocks) => this.external === external && this.show(blocks));
      if (this.paused) running.pause();
      return running;
    });
    const external: NonNullable<typeof this.external> = { command, feed };
    this.external = external;
  }

  /** Shows a fault before the blocks, or takes it away. */
  setNotice(message: string | undefined): void {
    this.notice = message === undefined ? [] : [noticeBlock('config', message)];
    this.show(this.blocks);
  }

  setPaused(paused: boolean): void {
    if (paused === this.paused) return;
    this.paused = paused;
    for (const feed of [this.builtIn, this.external?.running]) {
      if (paused) feed?.pause();
      else feed?.resume();
    }
  }

  /** Returns whether the block took the click. */
  click(blockId: string, click: Click): boolean {
    return this.current.click(blockId, click);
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

  private show(blocks: readonly Block[]): void {
    this.blocks = blocks;
    this.listener([...this.notice, ...blocks]);
  }

  private endCommand(): void {
    const { running, feed } = this.external ?? {};
    this.external = undefined;
    if (running) running.close();
    else void feed?.then((started) => started.close());
  }
}
