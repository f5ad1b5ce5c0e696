import { dequal } from 'dequal';
import type { Payload } from '../blocks/action';
import { typeNamed } from '../blocks/aliases';
import type { Block, BlockFeed, Click } from '../blocks/block';
import { COMMON_ACTIONS, doubleBindingFor, isPopover, type Binding } from '../blocks/buttons';
import { blockDefaultOptions } from '../blocks/common-options';
import { ConfiguredBlock } from '../blocks/configured-block';
import { withDefaults } from '../blocks/options';
import type { CollectorService } from '../collectors/service';
import { checkAction } from '../config/arguments';
import type { Config } from '../config/config';
import { fixedText } from '../format/fixed-text';
import type { Text } from '../format/text';
import { isOnOutputs } from '../system/data/on-outputs';
import { DoubleClicks } from './double-clicks';
import { LiveBlock, watchKeyOf } from './live-block';
import { carryOut, performAction, performOffBar, type ActionTarget } from './perform';

/** What only the dock can do. */
export interface DockAbilities {
  /** `isClick` says that the pointer is on the block, which tells the bar that is meant. Rejects if it cannot. */
  togglePopover(blockId: string, isClick: boolean): Promise<void> | void;
  /** The names of the output that has the focus. */
  focusedOutput?(): readonly string[] | undefined;
  /** `undefined` for Lintel's own gaps and separators. */
  setSeparator?(text: Text | undefined): void;
}

/** Turns a config into live blocks, and clicks on them into actions. The dock and the status line share it. */
export class Feed implements BlockFeed {
  private entries: LiveBlock[] = [];
  private blocks: readonly Block[] | undefined;
  private nextId = 0;
  private paused = false;
  private keepsScripts = false;
  /** The names of the outputs that have a bar. The status line does not know them. */
  private outputs: readonly string[] | undefined;
  private readonly listeners: ((blocks: readonly Block[]) => void)[] = [];
  private readonly unsubscribe: () => void;
  private readonly doubleClicks: DoubleClicks;

  constructor(
    private readonly service: CollectorService,
    private readonly warn: (message: string) => void,
    private readonly dock?: DockAbilities,
    /** Puts a message on the screen. */
    private readonly tell = warn,
  ) {
    this.unsubscribe = service.subscribe(() => this.update());
    this.doubleClicks = new DoubleClicks(service.system.time);
  }

  /** The signal numbers that blocks have asked for with `update_signal`. */
  get signals(): number[] {
    return this.entries.flatMap(({ configured }) => configured.options.update_signal ?? []);
  }

  blockById(id: string): LiveBlock | undefined {
    return this.entries.find(({ configured }) => configured.id === id);
  }

  /** A block that still reads the same thing keeps its id, its reading and its script. */
  setConfig(config: Config): void {
    const defaults = withDefaults(blockDefaultOptions, config.bar);
    this.dock?.setSeparator?.(this.separatorOf(defaults.separator_format));
    const spare = new Set(this.entries);
    const take = (matches: (old: ConfiguredBlock) => boolean): LiveBlock | undefined => {
      const found = [...spare].find(({ configured }) => matches(configured));
      return found && spare.delete(found) ? found : undefined;
    };
    const unchanged = config.blocks.map((block) => take((old) => dequal(old.config, block)));
    this.entries = config.blocks.map((block, index) => {
      const key = spare.size > 0 && watchKeyOf(new ConfiguredBlock('', block, defaults));
      const kept =
        unchanged[index] ??
        take((old) => watchKeyOf(old) === key) ??
        // A user's block that was saved keeps its history and its open popover.
        (block.user && take((old) => old.config.user?.path === block.user?.path));
      const { id = String(this.nextId++), showsAlt = false } = kept?.configured ?? {};
      const configured = new ConfiguredBlock(id, block, defaults, showsAlt && 'format_alt' in block.options);
      const entry = kept ?? this.newEntry(configured);
      entry.setPaused(this.rests(configured));
      entry.configure(configured);
      return entry;
    });
    // Closed last, so that probes which both configs use keep their connections and counters.
    for (const entry of spare) entry.close();
    if (this.entries.every(({ watch }) => !watch)) this.publish();
    // After the readings that come at once, so that no block is missing for a moment.
    else if (this.blocks) void Promise.resolve().then(() => this.publish());
  }

  subscribe(listener: (blocks: readonly Block[]) => void): void {
    this.listeners.push(listener);
    if (this.blocks) listener(this.blocks);
  }

  click(blockId: string, click: Click, span?: string): boolean {
    const entry = this.blockById(blockId);
    if (!entry?.block) return false;
    const { configured, block } = entry;
    const shown = [...block.text, ...(block.shortText ?? [])];
    const single = (): boolean => this.follow(entry, configured.bindingFor(click, span, shown), click);
    const double = configured.bindingFor(click, span, shown, doubleBindingFor);
    if (!double) return single();
    this.doubleClicks.press(`${blockId} ${click.button}`, single, () => this.follow(entry, double, click));
    return true;
  }

  async act(name: string, typed: string, words: readonly string[]): Promise<{ isDone: boolean }> {
    const named = this.entries
      .filter((entry) => isNamed(entry, name))
      .sort((a, b) => this.nearnessOf(b) - this.nearnessOf(a));
    const action = typed === 'toggle' ? toggleOf(named) : typed;
    const able = named.filter(({ configured }) => action in (configured.type.actions ?? {}));
    const first = able[0] ?? named.find(({ hasPopover }) => hasPopover) ?? named[0];
    if (!first) return this.actThroughStandIn(name, action, words);
    // What changes the machine must happen once, however many blocks have the name.
    const isDone = Object.hasOwn(COMMON_ACTIONS, action)
      ? action === 'popover'
      : !first.configured.type.actions?.[action]?.staysInBar;
    const withAlt = named.filter(({ configured }) => configured.options.format_alt !== undefined);
    const targets = isDone
      ? [first]
      : action === 'toggle_format' && withAlt.length > 0
        ? withAlt
        : able.length > 0
          ? able
          : named;
    for (const entry of targets) await this.perform(entry, action, words);
    return { isDone };
  }

  refresh(name?: string): boolean {
    return this.refreshWhere((entry) => name === undefined || isNamed(entry, name));
  }

  refreshBySignal(signal: number): void {
    this.refreshWhere(({ configured }) => configured.options.update_signal === signal);
  }

  pause(keepsScripts = false): void {
    this.paused = true;
    this.keepsScripts = keepsScripts;
    this.applyPauses();
  }

  resume(): void {
    this.paused = false;
    this.applyPauses();
  }

  /** A block that is on none of them reads nothing. */
  setOutputs(names: readonly string[]): void {
    if (dequal(names, this.outputs)) return;
    this.outputs = names;
    this.applyPauses();
    if (this.blocks) this.publish();
  }

  close(): void {
    this.unsubscribe();
    this.doubleClicks.close();
    for (const entry of this.entries) entry.close();
  }

  private async actThroughStandIn(
    name: string,
    action: string,
    words: readonly string[],
  ): Promise<{ isDone: boolean }> {
    const type = typeNamed(name) ?? '';
    const standIn = this.entries.find(({ configured }) => configured.type.standsInFor?.includes(type));
    if (!standIn) throw new Error(`no block is named "${name}"`);
    const configured = new ConfiguredBlock('', { type, options: {} }, standIn.configured.defaults);
    checkAction(configured, action, words);
    await performOffBar(this.service, { configured, tell: this.tell }, action, words);
    return { isDone: true };
  }

  private hasOutput({ options }: ConfiguredBlock): boolean {
    return !this.outputs || isOnOutputs(options, this.outputs);
  }

  /** Of blocks with one name, an action goes to that on the focused output, or else to one that is shown. */
  private nearnessOf({ configured }: LiveBlock): number {
    const isFocused = isOnOutputs(configured.options, this.dock?.focusedOutput?.() ?? []);
    return Number(isFocused) + Number(this.hasOutput(configured));
  }

  private rests(configured: ConfiguredBlock): boolean {
    const goesOn = this.keepsScripts && configured.type.collector === 'command';
    return (this.paused && !goesOn) || !this.hasOutput(configured);
  }

  private applyPauses(): void {
    for (const entry of this.entries) entry.setPaused(this.rests(entry.configured));
  }

  /** Apart from `setConfig`, where its callback would keep the blocks of every earlier config alive. */
  private newEntry(configured: ConfiguredBlock): LiveBlock {
    return new LiveBlock(this.service, configured, this.dock !== undefined, () => this.publish(), this.tell);
  }

  private separatorOf(format: string | undefined): Text | undefined {
    try {
      return format === undefined ? undefined : fixedText(format);
    } catch (error) {
      this.warn(`separator_format ${(error as Error).message}`);
      return undefined;
    }
  }

  /** Returns whether the binding takes the click. */
  private follow(entry: LiveBlock, binding: Binding | undefined, click: Click): boolean {
    if (!binding || binding === 'none') return false;
    if (isPopover(binding) && !(this.dock && entry.block?.panel)) return false;
    const run = async (): Promise<unknown> => {
      if ('shell' in binding) return carryOut(this.service, targetOf(entry), binding, click);
      const { block, action, words } = binding;
      return block === undefined ? this.perform(entry, action, words, click) : this.act(block, action, words);
    };
    run().catch((error: Error) => this.tell(`${entry.configured.type.title}: ${error.message}`));
    return true;
  }

  private async perform(entry: LiveBlock, action: string, payload: Payload, click?: Click): Promise<void> {
    const { id, config, defaults, showsAlt } = entry.configured;
    checkAction(entry.configured, action, payload);
    if (!Object.hasOwn(COMMON_ACTIONS, action))
      return performAction(this.service, targetOf(entry), action, payload, click);
    if (action === 'refresh') return entry.watch?.refresh();
    if (action === 'toggle_format') {
      entry.configure(new ConfiguredBlock(id, config, defaults, !showsAlt));
      return this.publish();
    }
    if (action !== 'popover') {
      entry.setHidden(action === 'toggle_block' ? !entry.isHidden : action === 'hide_block');
      return this.publish();
    }
    if (!this.dock) throw new Error('the status line has no popovers');
    await this.dock.togglePopover(id, click !== undefined);
  }

  private refreshWhere(matches: (entry: LiveBlock) => boolean): boolean {
    const matching = this.entries.filter(matches);
    for (const { watch } of matching) watch?.refresh();
    return matching.length > 0;
  }

  private update(): void {
    let hasNews = false;
    for (const entry of this.entries) hasNews = entry.update() || hasNews;
    if (hasNews) this.publish();
  }

  private publish(): void {
    const shown = this.entries.filter(({ configured }) => this.hasOutput(configured));
    const blocks = (this.blocks = shown.flatMap(({ block }) => block ?? []));
    for (const listener of this.listeners) listener(blocks);
  }
}

/** By its type in either spelling, or by the name or instance that the config or the status line gives it. */
function isNamed({ configured: { config, options }, block }: LiveBlock, name: string): boolean {
  return (
    config.type === (config.user ? name : typeNamed(name)) ||
    [options.name, options.instance, block?.name, block?.instance].includes(name)
  );
}

/** The action that `toggle` is short for. */
function toggleOf(entries: readonly LiveBlock[]): string {
  const blocks = entries.map(({ configured }) => configured);
  const own = ['toggle', 'toggle_mute'].find((name) => blocks.some(({ type }) => type.actions?.[name]));
  return own ?? (blocks.some(({ options }) => options.format_alt !== undefined) ? 'toggle_format' : 'toggle');
}

function targetOf({ configured, watch, block, tell }: LiveBlock): ActionTarget {
  if (!watch) throw new Error('the block could not be started');
  return { configured, watch, block, tell };
}
