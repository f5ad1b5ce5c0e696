import type { WebContents } from 'electron';
import type { History } from '../../history/history';
import { Channel } from '../channel';
import type { DockContext } from '../context';
import type { ProgramIcons } from '../programs/program-icons';
import { panelRequest, type PanelContract, type PanelRequest, type PanelState } from './contract';
import { dashboardPanels, declaredPanels } from './declared';
import { OpenPanels, type PanelSurroundings } from './open-panels';

/** More than any list shows. */
const MAX_PROGRAMS = 1000;

let finder: Promise<ProgramIcons> | undefined;

/** The popovers' or the dashboard's end of the contract. It serves one of them at a time, or none. */
export class PanelChannel {
  private readonly around: PanelSurroundings;
  private readonly icons = new PanelIcons((patch) => this.around.publish(patch));
  private open: { panels: OpenPanels; page: WebContents } | undefined;
  private isPaused = false;

  constructor(
    name: PanelContract['name'],
    context: DockContext,
    history: History,
    private readonly liveChanged: () => void,
  ) {
    const initial = name === 'dashboard' ? { expected: dashboardPanels(declaredPanels) } : {};
    const channel = new Channel<PanelContract>(name, initial, panelRequest, (request, page) =>
      this.obey(request, page),
    );
    this.around = {
      ...context,
      history,
      panels: declaredPanels,
      copy: (text) => context.display.copy(text),
      publish: (patch) => channel.publish(patch),
    };
  }

  /** Panels are open, and somebody can see them. */
  get isLive(): boolean {
    return this.open !== undefined && !this.isPaused;
  }

  setPaused(isPaused: boolean): void {
    if (isPaused === this.isPaused) return;
    this.isPaused = isPaused;
    this.open?.panels.setPaused(isPaused);
    this.liveChanged();
  }

  private obey(request: PanelRequest, page: WebContents): void {
    if (request.type === 'close') return this.close();
    if (request.type === 'icon') {
      if (this.open) this.icons.send(request.program, request.sizePx).catch(this.around.warn);
      return;
    }
    if (request.type !== 'show' || (this.open && request.block === this.open.panels.blockId))
      return void this.open?.panels.obey(request).catch(this.around.warn);
    this.close();
    this.open = { panels: new OpenPanels(this.around, request), page };
    this.open.panels.setPaused(this.isPaused);
    // A page that crashes or is destroyed sends no `close`.
    page.on('destroyed', this.close).on('render-process-gone', this.close);
    this.liveChanged();
  }

  private readonly close = (): void => {
    if (!this.open) return;
    const { panels, page } = this.open;
    this.open = undefined;
    page.off('destroyed', this.close).off('render-process-gone', this.close);
    panels.close();
    this.icons.clear();
    this.liveChanged();
  };
}

/** The icons of the programs that an open popover or dashboard names. Each is sent once. */
class PanelIcons {
  private readonly sizes = new Map<string, number>();

  constructor(private readonly publish: (patch: PanelState) => void) {}

  async send(program: string, sizePx: number): Promise<void> {
    // A name such as `kworker/0:1` is no path.
    if (program.includes('/') || this.sizes.get(program) === sizePx || this.sizes.size >= MAX_PROGRAMS)
      return;
    this.sizes.set(program, sizePx);
    finder ??= import('../programs/program-icons').then((loaded) => new loaded.ProgramIcons(process.env));
    const icon = await (await finder).ofExecutable(program, sizePx);
    if (icon && this.sizes.get(program) === sizePx) this.publish({ [`icon:${program}`]: icon });
  }

  clear(): void {
    this.publish(Object.fromEntries([...this.sizes.keys()].map((program) => [`icon:${program}`, undefined])));
    this.sizes.clear();
  }
}
