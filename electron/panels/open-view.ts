import { clipboard } from 'electron';
import type { DockContext } from '../context';
import type { PanelAction, ProcessQuery } from './actions';
import { BarBlocks } from '../../blocks/bar-blocks';
import type { PanelData, ViewName } from './contract';
import type { History } from '../../history/history';
import { panelData } from './panel-data';
import { ProcessList } from './process-list';
import { Watches } from './watches';

const POPOVER_ROWS = 5;
const DASHBOARD_ROWS = 100;

type Show = Extract<PanelAction, { type: 'show' }>;

/** A popover or the dashboard while it is open: reads what it shows, and does what it asks. */
export class OpenView {
  readonly name: ViewName;
  private blocks: BarBlocks | undefined;
  private readonly watches: Watches;
  private readonly unsubscribe: () => void;
  private processes: ProcessList | undefined;
  private query: ProcessQuery;
  private data: PanelData = {};

  constructor(
    private readonly context: Pick<DockContext, 'service' | 'view' | 'warn'>,
    private readonly history: History,
    private shown: Show,
    private readonly publish: (patch: PanelData) => void,
  ) {
    const name = (this.name = shown.view);
    this.query = { sortBy: name === 'memory' ? 'residentBytes' : 'cpuPercent', descending: true, search: '' };
    this.watches = new Watches(context.service);
    // Opens the watches. The first answers are published together, so that the panel appears whole.
    this.gather();
    this.unsubscribe = context.service.subscribe(() => this.update());
  }

  obey(action: PanelAction): void {
    if (action.type === 'show') {
      this.shown = action;
      this.blocks = undefined;
    } else if (action.type === 'list-processes') this.query = action.query;
    else return void this.act(action)?.catch(this.context.warn);
    this.update();
  }

  close(): void {
    this.unsubscribe();
    this.watches.close();
    this.processes?.close();
    this.replace({});
  }

  private act(action: PanelAction): Promise<void> | undefined {
    const { watches } = this;
    switch (action.type) {
      case 'set-volume':
        return watches.find('volume')?.act({ type: 'set', percent: action.percent });
      case 'toggle-mute':
        return watches.find('volume')?.act(action);
      case 'choose-output':
      case 'set-microphone':
      case 'toggle-microphone':
        return watches.find('sound')?.act(action);
      case 'set-brightness':
        return watches.find('brightness')?.act({ type: 'set', percent: action.percent });
      case 'copy-address':
        return this.copy(action.address);
      default:
        return undefined;
    }
  }

  /** Only an address that is on show, so that a page cannot put text of its own on the clipboard. */
  private async copy(wanted: string): Promise<void> {
    const { network } = this.data;
    const addresses =
      network?.status === 'ok' ? network.value.interfaces.flatMap((each) => each.addresses) : [];
    if (addresses.some(({ address }) => address === wanted)) await clipboard.writeText(wanted);
  }

  private gather(): PanelData {
    const { watches, history, shown, name } = this;
    const { service, view } = this.context;
    // Whole seconds, so that updates within one, as from a moving slider, do not send the graphs again.
    const now = Math.floor(service.system.time.now() / 1000) * 1000;
    const { config } = view.getState();
    if (this.blocks?.configs !== config.blocks) this.blocks = new BarBlocks(config.blocks, shown.block);
    const sources = { watches, history, range: shown.range, now, config, blocks: this.blocks };
    const panels = name === 'dashboard' ? Object.values(panelData) : [panelData[name]];
    const data = Object.assign({}, ...panels.map((gather) => gather(sources))) as PanelData;
    watches.endRound();
    return data;
  }

  private update(): void {
    const { name } = this;
    const data = this.gather();
    // Begun only now, so that the first picture does not wait for a scan.
    if (name === 'cpu' || name === 'memory' || name === 'dashboard') {
      this.processes ??= new ProcessList(this.context.service);
      const cores = data.cpu?.status === 'ok' ? data.cpu.value.cores.length : 0;
      data.processes = this.processes.table(
        this.query,
        name === 'dashboard' ? DASHBOARD_ROWS : POPOVER_ROWS,
        cores || 1,
      );
    }
    this.replace({ ...data, showing: name });
  }

  private replace(data: PanelData): void {
    const removed = Object.fromEntries(Object.keys(this.data).map((key) => [key, undefined]));
    this.data = data;
    this.publish({ ...removed, ...data });
  }
}
