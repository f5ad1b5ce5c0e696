import { warn } from '../../system/warn';
import { Channel } from '../channel';
import type { Display } from '../display/display';
import type { WindowManager, Windows } from '../window-manager/window-manager';
import { programsActionSchema, type ProgramsAction, type ProgramsContract } from './contract';
import { ProgramIcons } from './program-icons';
import { iconViews, windowList } from './views';
import type { Program, ProgramSource } from './source';

/** An icon's side in CSS pixels with the default font. It serves until the page has measured one. */
const USUAL_SIZE_PX = 16;

export interface ProgramsSettings {
  /** Without one, nothing is followed. */
  manager: WindowManager | undefined;
  maxIcons: number;
  scale: number;
}

interface Running {
  windows: Windows;
  programs: ProgramSource;
}

/** Tells the page which programs are on which workspace. Its connections are its own, so closing them leaves nothing. */
export class Programs {
  private settings: ProgramsSettings = { manager: undefined, maxIcons: 0, scale: 1 };
  private running: Running | undefined;
  private switching = Promise.resolve();
  private measuredPx: number | undefined;
  private listedWorkspace: number | undefined;
  private sentFields: string[] = [];
  private readonly channel = new Channel<ProgramsContract>('programs', {}, programsActionSchema, (action) =>
    this.act(action),
  );

  constructor(private readonly display: Display) {}

  configure(settings: ProgramsSettings): void {
    const before = this.settings;
    this.settings = settings;
    if (settings.manager !== before.manager)
      this.switching = this.switching.then(() => this.restart()).catch(warn);
    else if (settings.maxIcons !== before.maxIcons || settings.scale !== before.scale) this.update();
  }

  private async restart(): Promise<void> {
    this.stop();
    const { manager } = this.settings;
    if (!manager) return;
    const programs = await this.display.programs(new ProgramIcons(process.env), {
      changed: () => this.update(),
      moved: () => this.running?.windows.refresh(),
    });
    try {
      const windows = await manager.followWindows({
        changed: () => this.update(),
        retitled: ({ workspace }) => workspace === this.listedWorkspace && this.sendList(),
        closed: (cause) => {
          if (cause) warn(`lost the windows of i3: ${cause.message}`);
          if (this.running?.programs === programs) this.stop();
        },
      });
      this.running = { windows, programs };
      this.update();
    } catch (error) {
      programs.close();
      throw new Error(`cannot show the icons of programs: ${(error as Error).message}`, { cause: error });
    }
  }

  private stop(): void {
    const { running } = this;
    this.running = undefined;
    running?.programs.close();
    running?.windows.close();
    this.update();
  }

  private act(action: ProgramsAction): void {
    if (action.type === 'measured') this.measuredPx = action.sizePx;
    else this.listedWorkspace = action.workspace;
    this.update();
  }

  private readonly programOf = (window: number): Program | undefined => this.running?.programs.of(window);

  private update(): void {
    const windows = this.running?.windows.all ?? [];
    const sizePx = this.measuredPx ?? Math.round(USUAL_SIZE_PX * this.settings.scale);
    this.running?.programs.follow(windows, sizePx);
    const views = iconViews(windows, this.programOf, this.settings.maxIcons);
    const gone = Object.fromEntries(this.sentFields.map((field) => [field, undefined]));
    this.sentFields = Object.keys(views);
    this.channel.publish({ ...gone, ...views });
    this.sendList();
  }

  private sendList(): void {
    const { listedWorkspace: workspace, running } = this;
    const isListed = running && workspace !== undefined;
    this.channel.publish({
      list: isListed ? windowList(running.windows.all, this.programOf, workspace) : undefined,
    });
  }
}
