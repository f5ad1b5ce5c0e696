import { noticeBlock, type Block, type BlockFeed, type Click } from '../blocks/block';
import { blockDefaultOptions } from '../blocks/common-options';
import { ConfiguredBlock } from '../blocks/configured-block';
import { withDefaults } from '../blocks/options';
import { failed, ok } from '../collectors/reading';
import type { CollectorService, Watch } from '../collectors/service';
import type { Config } from '../config/config';
import { isSameData } from '../data/same-data';
import { clickCommand, runClickCommand } from './click-command';

interface Entry {
  configured: ConfiguredBlock;
  watch: Watch;
  /** The reading that `block` was made from, as read and as smoothed. */
  read?: Watch['reading'];
  shown?: Watch['reading'];
  block?: Block;
}

/** Turns a config into live blocks, and clicks on them into actions. The dock and the status line share it. */
export class Feed implements BlockFeed {
  private entries: Entry[] = [];
  private blocks: readonly Block[] | undefined;
  private notice: Block | undefined;
  private paused = false;
  private readonly listeners: ((blocks: readonly Block[]) => void)[] = [];
  private readonly unsubscribe: () => void;

  constructor(
    private readonly service: CollectorService,
    private readonly warn: (message: string) => void,
  ) {
    this.unsubscribe = service.subscribe(() => this.update());
  }

  /** The signal numbers that blocks have asked for with `update_signal`. */
  get signals(): number[] {
    return this.entries.flatMap(({ configured }) => configured.options.update_signal ?? []);
  }

  setConfig(config: Config): void {
    const defaults = withDefaults(blockDefaultOptions, config.bar);
    const previous = this.entries;
    this.entries = config.blocks.map((blockConfig, index) => {
      const configured = new ConfiguredBlock(String(index), blockConfig, defaults);
      const { type, options, intervalSeconds } = configured;
      const watch = this.service.watch(type.collector, type.params(options), intervalSeconds * 1000);
      if (this.paused) watch.pause();
      return { configured, watch };
    });
    // Closed last, so that probes which both configs use keep their connections and counters.
    for (const { watch } of previous) watch.close();
    if (this.entries.length === 0) this.publish();
  }

  /** Shows a fault before the blocks, or takes it away. */
  setNotice(message: string | undefined): void {
    this.notice = message === undefined ? undefined : noticeBlock('config', message);
    if (this.blocks) this.publish();
  }

  subscribe(listener: (blocks: readonly Block[]) => void): void {
    this.listeners.push(listener);
    if (this.blocks) listener(this.blocks);
  }

  click(blockId: string, click: Click): boolean {
    const entry = this.entries.find(({ configured }) => configured.id === blockId);
    if (!entry?.block) return false;
    const { type, options } = entry.configured;
    const report = (error: Error): void => this.warn(`${type.title}: ${error.message}`);
    const command = clickCommand(options, click.button);
    if (command !== undefined) {
      runClickCommand(command, entry.block, click).then(() => entry.watch.refresh(), report);
      return true;
    }
    const action = type.click?.(click, options);
    if (action !== undefined) entry.watch.act(action).catch(report);
    return action !== undefined;
  }

  refresh(name?: string): boolean {
    return this.refreshWhere(
      ({ config, options }) =>
        name === undefined || [config.type, options.name, options.instance].includes(name),
    );
  }

  refreshBySignal(signal: number): void {
    this.refreshWhere(({ options }) => options.update_signal === signal);
  }

  pause(): void {
    this.paused = true;
    for (const { watch } of this.entries) watch.pause();
  }

  resume(): void {
    this.paused = false;
    for (const { watch } of this.entries) watch.resume();
  }

  close(): void {
    this.unsubscribe();
    for (const { watch } of this.entries) watch.close();
  }

  private refreshWhere(matches: (block: ConfiguredBlock) => boolean): boolean {
    const matching = this.entries.filter(({ configured }) => matches(configured));
    for (const { watch } of matching) watch.refresh();
    return matching.length > 0;
  }

  private update(): void {
    const news = this.entries.filter((entry) => entry.watch.reading !== entry.read);
    for (const entry of news) renderEntry(entry);
    if (news.length > 0) this.publish();
  }

  private publish(): void {
    const blocks = this.entries.flatMap(({ block }) => block ?? []);
    this.blocks = this.notice ? [this.notice, ...blocks] : blocks;
    for (const listener of this.listeners) listener(this.blocks);
  }
}

function renderEntry(entry: Entry): void {
  const { configured, shown } = entry;
  const { type, options } = configured;
  const reading = (entry.read = entry.watch.reading);
  if (!reading || isSameData(reading, shown)) return;
  let block: Block;
  try {
    // An open panel shows the reading as it is, and the block must not contradict it.
    entry.shown =
      type.smooth && !entry.watch.isLed && reading.status === 'ok' && shown?.status === 'ok'
        ? ok(type.smooth(shown.value, reading.value, options))
        : reading;
    block = configured.render(entry.shown);
  } catch (error) {
    block = configured.render(failed(error));
  }
  // Whoever reads the line knows a block by its instance, and a fault does not make it another.
  if (reading.status === 'error') block.instance ??= entry.block?.instance;
  if (!isSameData(block, entry.block)) entry.block = block;
}
