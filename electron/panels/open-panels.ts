import { BarBlocks } from '../../blocks/bar-blocks';
import type { ConfiguredBlock } from '../../blocks/configured-block';
import { withDefaults } from '../../blocks/options';
import type { Gathering, OwnBlock, PanelType, ReadingOf, ReadPace } from '../../blocks/panel';
import type { BlockTypeName } from '../../blocks/registry';
import { ok } from '../../collectors/reading';
import type { CollectorName, ParamsOf } from '../../collectors/registry';
import { checkArguments } from '../../config/arguments';
import { performAction, performOffBar } from '../../feed/perform';
import type { History } from '../../history/history';
import { ProcessList } from '../../history/process-list';
import type { DockContext } from '../context';
import type { Outcome, PanelRequest, PanelState, ShownPanel } from './contract';
import { dashboardPanels } from './declared';
import { Watches } from './watches';

const KEPT_OUTCOMES = 16;

type Request<Type> = Extract<PanelRequest, { type: Type }>;

export interface PanelSurroundings extends Pick<DockContext, 'service' | 'status' | 'blockById' | 'warn'> {
  panels: ReadonlyMap<string, PanelType>;
  history: History;
  copy(text: string): void | Promise<void>;
  publish(patch: PanelState): void;
}

interface Gathered {
  shown: ShownPanel;
  block?: ConfiguredBlock;
  data?: object;
  copyable?: string[];
}

/** A popover's panel or the dashboard's, while they are open: reads what they show, and does what they ask. */
export class OpenPanels {
  private blocks: BarBlocks | undefined;
  private readonly watches: Watches;
  private readonly subscriptions: (() => void)[];
  private processes: ProcessList | undefined;
  private readonly queries = new Map<string, Gathering['query']>();
  private gathered: Gathered[] = [];
  private outcomes: Outcome[] = [];
  private state: PanelState = {};
  private isClosed = false;
  private isPaused = false;

  constructor(
    private readonly around: PanelSurroundings,
    private request: Request<'show'>,
  ) {
    this.watches = new Watches(around.service);
    const live = request.block === undefined ? undefined : around.blockById(request.block);
    live?.setPopoverOpen(true);
    this.subscriptions = [
      () => live?.setPopoverOpen(false),
      around.service.subscribe(() => this.update()),
      around.status.subscribe(({ config }, before) => {
        // The feed gets a new config just after this.
        if (config !== before.config) queueMicrotask(() => this.isClosed || this.update());
      }),
    ];
    // Opens the watches. The first answers are published together, so that the panel appears whole, and the scan
    // of the processes begins only then, so that they do not wait for it.
    this.gather(() => undefined);
    if (this.watches.isEmpty) this.update();
  }

  get blockId(): string | undefined {
    return this.request.block;
  }

  async obey(request: Exclude<PanelRequest, { type: 'close' | 'icon' }>): Promise<void> {
    if (request.type === 'act') return this.act(request);
    if (request.type === 'signal') return this.signal(request);
    if (request.type === 'copy') {
      // Only what is on show, so that a page cannot put text of its own on the clipboard.
      const isShown = this.gathered.some(({ copyable }) => copyable?.includes(request.text));
      return isShown ? this.around.copy(request.text) : undefined;
    }
    if (request.type === 'show') this.request = request;
    else {
      const specs = this.around.panels.get(request.panel)?.query;
      if (specs) this.queries.set(request.panel, checkArguments(request.panel, specs, request.query));
    }
    this.update();
  }

  /** Out of sight, nothing is read or sent. */
  setPaused(isPaused: boolean): void {
    if (isPaused === this.isPaused) return;
    this.isPaused = isPaused;
    this.watches.setPaused(isPaused);
    this.processes?.setPaused(isPaused);
    this.update();
  }

  close(): void {
    this.isClosed = true;
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.watches.close();
    this.processes?.close();
    this.replace({});
  }

  private async act({ block: id, name, payload, serial }: Request<'act'>): Promise<void> {
    const configured = this.gathered.find(({ shown }) => shown.block === id)?.block;
    let failure: string | undefined;
    try {
      if (!configured) throw new Error('its block is not on show');
      const live = this.around.blockById(configured.id);
      const { watch, block } = live?.configured === configured ? live : {};
      const target = { configured, block, tell: live?.tell ?? this.around.warn };
      const { service } = this.around;
      if (watch) await performAction(service, { ...target, watch }, name, payload);
      else await performOffBar(service, target, name, payload);
    } catch (error) {
      failure = messageOf(error);
      this.around.warn(`${configured?.type.title ?? name}: ${failure}`);
    }
    this.report({ serial, failure });
  }

  private async signal({ signal, processes, serial }: Request<'signal'>): Promise<void> {
    const sent = this.processes?.signal({ signal, processes }) ?? Promise.reject('no process is on show');
    this.report({ serial, failure: await sent.then(() => undefined, messageOf) });
  }

  private report(outcome: Outcome): void {
    if (this.isClosed) return;
    this.outcomes = [...this.outcomes, outcome].slice(-KEPT_OUTCOMES);
    this.replace({ ...this.state, outcomes: this.outcomes });
  }

  private update(): void {
    if (this.isPaused) return;
    this.gather((...asked) =>
      (this.processes ??= new ProcessList(this.around.service, asked[0].withTransfers)).table(...asked),
    );
    const panels = this.gathered.map(({ shown }) => shown);
    const state: PanelState = { shown: { block: this.blockId, panels }, outcomes: this.outcomes };
    for (const { shown, data = {} } of this.gathered)
      for (const [field, value] of Object.entries(data)) state[`${shown.name}.${field}`] = value;
    this.replace(state);
  }

  private gather(processes: Gathering['processes']): void {
    const { service, history, panels } = this.around;
    const blocks = this.currentBlocks();
    const inDashboard = this.blockId === undefined;
    // Whole seconds, so that updates within one, as from a moving slider, do not send the graphs again.
    const now = Math.floor(service.system.time.now() / 1000) * 1000;
    const range = this.request.span ?? this.request.range;
    const live = this.blockId === undefined ? undefined : this.around.blockById(this.blockId);
    const from = {
      ...readersOf(this.watches, blocks),
      processes,
      blocks,
      live,
      history,
      range,
      now,
      inDashboard,
    };
    const own = blocks.clicked?.type.panel;
    const ofPopover = own === undefined ? [] : [own, ...(panels.get(own)?.includes ?? [])];
    const names = inDashboard ? dashboardPanels(panels) : ofPopover;
    this.gathered = names.flatMap((name) => this.gatherPanel(name, from) ?? []);
    this.watches.endRound();
  }

  private gatherPanel(name: string, from: Omit<Gathering, 'query'>): Gathered | undefined {
    const panel = this.around.panels.get(name);
    const shown = { name, column: panel?.dashboard?.column };
    try {
      if (!panel) throw new Error(`there is no blocks/${name}/panel.ts`);
      const block = panel.isOfClicked ? from.blocks.clicked : panel.block && from.blocks.ofType(panel.block);
      const own = (block && {
        options: block.options,
        reading: (pace?: ReadPace) => ownReading(this.watches, block, pace),
      }) as OwnBlock<BlockTypeName>;
      const query = this.queries.get(name) ?? withDefaults(panel.query ?? {}, {});
      const data = panel.gather?.({ ...from, ...own, query } as never) ?? {
        reading: own.reading(),
        options: own.options,
      };
      if (from.inDashboard && !panel.dashboard?.isShown(data)) return undefined;
      // The clicked block's id is the feed's, and so may equal another's place in the config.
      const isIncluded = !from.inDashboard && name !== from.blocks.clicked?.type.panel;
      const id = block && (isIncluded ? `${name} ${block.id}` : block.id);
      return { shown: { ...shown, block: id }, block, data, copyable: panel.copyable?.(data) };
    } catch (error) {
      return { shown: { ...shown, error: messageOf(error) } };
    }
  }

  private currentBlocks(): BarBlocks {
    const { status, blockById } = this.around;
    const configs = status.getState().config.blocks;
    if (this.blocks?.configs !== configs)
      this.blocks = new BarBlocks(
        configs,
        this.blockId === undefined ? undefined : blockById(this.blockId)?.configured,
      );
    return this.blocks;
  }

  private replace(state: PanelState): void {
    const removed = Object.fromEntries(Object.keys(this.state).map((key) => [key, undefined]));
    this.state = state;
    this.around.publish({ ...removed, ...state });
  }
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The ways in which a panel reads the collectors. */
function readersOf(watches: Watches, blocks: BarBlocks): Pick<Gathering, 'read' | 'asInBar' | 'allInBar'> {
  const read: Gathering['read'] = (name, params, pace) => watches.get(name, params, pace).reading;
  const readingsInBar = <Name extends CollectorName>(name: Name, pace?: ReadPace): ReadingOf<Name>[] =>
    blocks.paramsOf(name).map((params) => read(name, params, pace));
  return {
    read,
    asInBar(name, pace) {
      const readings = readingsInBar(name, pace);
      // One that has yet to answer is waited for, or another would show in its place for a moment.
      const first = readings.findIndex((reading) => !reading || reading.status === 'ok');
      const reading = first < 0 ? read(name, {} as ParamsOf<typeof name>, pace) : readings[first];
      return reading?.status === 'ok' ? ok(blocks.count(name, reading.value)) : reading;
    },
    allInBar: (name, pace) =>
      readingsInBar(name, pace).flatMap((reading) => (reading?.status === 'ok' ? [reading.value] : [])),
  };
}

function ownReading(
  watches: Watches,
  { type, params, options }: ConfiguredBlock,
  pace?: ReadPace,
): ReadingOf<CollectorName> {
  const { reading } = watches.get(type.collector, params, pace);
  return reading?.status === 'ok' && type.count ? ok(type.count(reading.value, options)) : reading;
}
