import { join } from 'node:path';
import { hexColor, readPixels, type Shot } from './pixels';
import { setMonitors, startPulseAudio, startSessionBus, startXServer } from './services';
import type { Monitor, Rectangle } from './services';
import { Session } from './session';
import { until } from './until';

export const ONE_MONITOR: readonly Monitor[] = [{ name: 'L', x: 0, y: 0, width: 1366, height: 768 }];
export const TWO_MONITORS: readonly Monitor[] = [
  { name: 'L', x: 0, y: 0, width: 1920, height: 1080, primary: true },
  { name: 'R', x: 1920, y: 0, width: 1920, height: 1080 },
];

export interface DesktopOptions {
  monitors?: readonly Monitor[];
  /** The X screen's size. By default it just holds the monitors. */
  screen?: { width: number; height: number };
  /** `Xft.dpi`. */
  dpi?: number;
  windowManager?: 'i3' | 'openbox' | 'bspwm' | 'none';
  /** Follows a minimal i3 config, which has no bar. */
  i3Config?: string;
  /** Written before anything starts, by their paths relative to the home. */
  files?: Record<string, string>;
  env?: Record<string, string>;
  /** Whether PulseAudio runs. */
  audio?: boolean;
  /** Shows the desktop in a window on the user's display. */
  nested?: boolean;
}

/** A node of i3's layout tree. */
export interface I3Node {
  type: string;
  name: string | null;
  window: number | null;
  window_properties?: { class?: string };
  focused: boolean;
  rect: Rectangle;
  nodes: I3Node[];
  floating_nodes: I3Node[];
}

export interface Dock extends Rectangle {
  output: string;
  edge: 'top' | 'bottom';
  window: number;
  windowClass: string;
}

/** A throwaway X11 desktop. */
export class Desktop extends Session {
  static async start(options: DesktopOptions = {}): Promise<Desktop> {
    const desktop = new Desktop(options.env);
    try {
      await desktop.boot(options);
      return desktop;
    } catch (error) {
      const log = desktop.log();
      await desktop.stop();
      throw new Error(`the desktop did not start: ${(error as Error).message}\n${log}`, { cause: error });
    }
  }

  get i3Socket(): string {
    return join(this.home, 'run/i3.sock');
  }

  /** Follow it with `i3('reload')`. */
  writeI3Config(config: string): string {
    const base = `# i3 config file (v4)\nfont pango:monospace 8\nipc-socket ${this.i3Socket}`;
    return this.write('.config/i3/config', `${base}\n${config}\n`);
  }

  async i3(command: string): Promise<void> {
    await this.run('i3-msg', '-s', this.i3Socket, '--', command);
  }

  /** The reply to a message such as `get_workspaces`. */
  async i3Query<Reply>(type: string, ...payload: string[]): Promise<Reply> {
    return JSON.parse(await this.run('i3-msg', '-s', this.i3Socket, '-t', type, ...payload));
  }

  /** The windows in i3's dock areas, from left to right, then from top to bottom. */
  async docks(): Promise<Dock[]> {
    const root = await this.i3Query<I3Node>('get_tree');
    const docks = root.nodes.flatMap((output) =>
      output.nodes
        .filter((area) => area.type === 'dockarea')
        .flatMap((area) =>
          area.nodes.map((node): Dock => ({
            output: output.name ?? '',
            edge: area.name === 'topdock' ? 'top' : 'bottom',
            window: node.window ?? 0,
            // Of all docks, only i3-nagbar sets no class.
            windowClass: node.window_properties?.class ?? 'i3-nagbar',
            ...node.rect,
          })),
        ),
    );
    return docks.toSorted((a, b) => a.x - b.x || a.y - b.y);
  }

  /** Opens a terminal that runs a shell command, and gives its X id. */
  async openWindow(title = 'window', command = 'exec sleep infinity'): Promise<number> {
    const { pid } = this.spawn('xterm', ['-T', title, '-e', 'sh', '-c', command]);
    const search = (): Promise<string> => this.run('xdotool', 'search', '--onlyvisible', '--pid', `${pid}`);
    return parseInt(await until(`the window "${title}"`, search));
  }

  async geometry(window: number): Promise<Rectangle & { visible: boolean }> {
    const info = await this.run('xwininfo', '-id', `${window}`);
    const field = (label: string): number => Number(new RegExp(`${label}: +(-?\\d+)`).exec(info)?.[1]);
    const [x, y] = [field('Absolute upper-left X'), field('Absolute upper-left Y')];
    return { x, y, width: field('Width'), height: field('Height'), visible: info.includes('IsViewable') };
  }

  async movePointer(x: number, y: number): Promise<void> {
    await this.run('xdotool', 'mousemove', `${Math.floor(x)}`, `${Math.floor(y)}`);
  }

  /** A real X click. Buttons 4 and 5 scroll up and down. */
  async click(x: number, y: number, button = 1): Promise<void> {
    await this.movePointer(x, y);
    await this.run('xdotool', 'click', `${button}`);
  }

  /** `keys` is in xdotool's notation, such as `super+1`. */
  async key(keys: string, action: 'key' | 'keydown' | 'keyup' = 'key'): Promise<void> {
    await this.run('xdotool', action, keys);
  }

  /** Saves the screen, or a part of it, as a PNG file. Give a full path. */
  async screenshot(path: string, area?: Rectangle): Promise<void> {
    const crop = area ? ['-crop', `${area.width}x${area.height}+${area.x}+${area.y}`, '+repage'] : [];
    await this.run('import', '-silent', '-window', 'root', '-depth', '8', ...crop, '-strip', `png24:${path}`);
  }

  readPixels(area?: Rectangle): Promise<Shot> {
    return readPixels(this, area);
  }

  /** The colour on screen, as `#rrggbb`. */
  async pixel(x: number, y: number): Promise<string> {
    const { pixels } = await readPixels(this, { x: Math.round(x), y: Math.round(y), width: 1, height: 1 });
    return hexColor(pixels[0]!);
  }

  private async boot(options: DesktopOptions): Promise<void> {
    const { monitors = ONE_MONITOR, windowManager = 'i3', audio = false, nested = false } = options;
    const screen = options.screen ?? {
      width: Math.max(...monitors.map(({ x, width }) => x + width)),
      height: Math.max(...monitors.map(({ y, height }) => y + height)),
    };
    for (const [path, content] of Object.entries(options.files ?? {})) this.write(path, content);
    await Promise.all([startSessionBus(this), audio && startPulseAudio(this)]);
    this.env.DISPLAY = await startXServer(this, screen, nested);
    this.env.BSPWM_SOCKET = join(this.home, 'run/bspwm.sock');
    await setMonitors(this, monitors);
    if (options.dpi) await this.run('xrdb', '-nocpp', this.write('.Xresources', `Xft.dpi: ${options.dpi}\n`));

    if (windowManager === 'i3') {
      this.spawn('i3', ['-c', this.writeI3Config(options.i3Config ?? '')]);
      await until('i3', () => this.i3Query('get_version'));
    } else if (windowManager === 'openbox') {
      this.spawn('openbox');
      const property = (): Promise<string> => this.run('xprop', '-root', '_NET_SUPPORTING_WM_CHECK');
      await until('openbox', async () => (await property()).includes('window id'));
    } else if (windowManager === 'bspwm') await this.startBspwm(monitors);
  }

  /** bspwm knows only RandR's outputs, so it is told of the monitors. */
  async startBspwm(monitors: readonly Monitor[]): Promise<void> {
    this.spawn('bspwm');
    const whole = await until('bspwm', () => this.run('bspc', 'query', '-M'));
    for (const { name, x, y, width, height } of monitors)
      await this.run('bspc', 'wm', '-a', name, `${width}x${height}+${x}+${y}`);
    await this.run('bspc', 'monitor', whole, '-r');
  }
}
