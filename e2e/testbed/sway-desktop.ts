import type { Frame, Locator, Page } from '@playwright/test';
import { Bar } from './bar';
import { ONE_MONITOR, type DesktopOptions, type Dock } from './desktop';
import { hexColor, type Shot } from './pixels';
import type { Rectangle } from './services';
import { Sway } from './sway';
import { until } from './until';

const MARKER = '#010203';
const MODIFIERS: Record<string, string> = { super: 'logo', shift: 'shift', ctrl: 'ctrl', alt: 'alt' };

/** sway in the words of `Desktop`, so that a test which does not depend on the display runs on both. */
export class SwayDesktop extends Sway {
  /** sway's name for each monitor. */
  readonly outputNames = new Map<string, string>();

  /** The bar that was launched last. */
  bar: SwayBar | undefined;

  static async open({ monitors = ONE_MONITOR, i3Config, files, env, audio }: DesktopOptions = {}) {
    const outputs = monitors.map(({ x, y, width, height }) => `mode ${width}x${height} pos ${x} ${y}`);
    const config = asSwayConfig(i3Config ?? '');
    const desktop = await new SwayDesktop(env).start({ outputs, config, files, audio });
    for (const [index, { name }] of monitors.entries())
      desktop.outputNames.set(name, `HEADLESS-${index + 1}`);
    // Where Xvfb has it at first.
    await desktop.movePointer(monitors[0]!.width / 2, monitors[0]!.height / 2);
    return desktop;
  }

  get i3Socket(): string {
    return this.env.SWAYSOCK!;
  }

  writeI3Config(config: string): string {
    return this.writeConfig(asSwayConfig(config));
  }

  i3(command: string): Promise<void> {
    return this.msg(command.replace(/(?<=focus output )\w+$/, (name) => this.outputNames.get(name) ?? name));
  }

  i3Query<Reply>(type: string): Promise<Reply> {
    return this.query(type);
  }

  /** sway's tree has no layer surfaces, so this is the room that they reserve. */
  async docks(): Promise<Dock[]> {
    const [outputs, workspaces] = [await this.query('get_outputs'), await this.query('get_workspaces')];
    return [...this.outputNames].flatMap(([output, name]) => {
      const { rect } = outputs.find((each: any) => each.name === name);
      const free = workspaces.find((each: any) => each.output === name && each.visible).rect;
      const bottom = free.y + free.height;
      const rows = [
        { edge: 'top', y: rect.y, height: free.y - rect.y },
        { edge: 'bottom', y: bottom, height: rect.y + rect.height - bottom },
      ] as const;
      const common = { output, x: rect.x, width: rect.width, window: 0, windowClass: 'lintel' };
      return rows.flatMap((row) => (row.height > 0 ? { ...common, ...row } : []));
    });
  }

  /** `keys` is in xdotool's notation, such as `shift+Tab`. */
  async key(keys: string): Promise<void> {
    const parts = keys.split('+');
    const held = parts.slice(0, -1).map((name) => MODIFIERS[name.toLowerCase()] ?? name);
    await this.type(
      ...held.flatMap((name) => ['-M', name]),
      '-k',
      parts.at(-1)!,
      ...held.flatMap((name) => ['-m', name]),
    );
  }

  readPixels(area?: Rectangle): Promise<Shot> {
    return this.grab(
      ...(area ? ['-g', `${Math.round(area.x)},${Math.round(area.y)} ${area.width}x${area.height}`] : []),
    );
  }

  async pixel(x: number, y: number): Promise<string> {
    return hexColor((await this.readPixels({ x, y, width: 1, height: 1 })).pixels[0]!);
  }
}

function asSwayConfig(config: string): string {
  return config.replaceAll('i3bar_command', 'swaybar_command');
}

/** The dock under sway, where every surface but the dashboard is a frame of one page. */
export class SwayBar extends Bar {
  private get sway(): SwayDesktop {
    return this.desktop as unknown as SwayDesktop;
  }

  constructor(...given: ConstructorParameters<typeof Bar>) {
    super(...given);
    this.sway.bar = this;
  }

  /** The sizes of the frames that have this content. */
  async framesWith(selector: string): Promise<Pick<Rectangle, 'width' | 'height'>[]> {
    const measure = `document.querySelector('${selector}') ? [{ width: innerWidth, height: innerHeight }] : []`;
    const frames = this.windows().flatMap((page) => page.frames());
    // It fails for one that has just gone.
    return (await Promise.all(frames.map((frame) => frame.evaluate<any>(measure).catch(() => [])))).flat();
  }

  override page(output = 'L'): Promise<Page> {
    return super.page(this.sway.outputNames?.get(output) ?? 'HEADLESS-1');
  }

  /** A frame has all that tests use of a page. */
  override pageWith(selector: string): Promise<Page> {
    return until(`a frame with ${selector}`, async () => {
      for (const frame of this.windows().flatMap((page) => page.frames()))
        if (await frame.locator(selector).count())
          return frame.parentFrame() ? (frame as Frame & Page) : frame.page();
      return undefined;
    });
  }

  override async hasKeyboard(page: Page): Promise<boolean> {
    if (await page.evaluate('window.frameElement !== null')) return page.evaluate('document.hasFocus()');
    return (await this.dashboard())?.focused ?? false;
  }

  override async screenArea(element: Locator): Promise<Rectangle> {
    await element.waitFor();
    const isFramed = await element.evaluate('window.frameElement !== null');
    const corner = isFramed
      ? await this.cornerOfFrame(element)
      : (await until('the dashboard', () => this.dashboard())).rect;
    const box = await element.evaluate((self) => self.getBoundingClientRect().toJSON());
    const [x, y] = [corner.x + Math.round(box.x), corner.y + Math.round(box.y)];
    return { x, y, width: Math.round(box.width), height: Math.round(box.height) };
  }

  private async dashboard() {
    return (await this.sway.windows()).find(({ app_id }) => app_id === 'lintel');
  }

  /** Only the screen can tell where a layer surface is, so its first pixel is marked for a moment. */
  private async cornerOfFrame(element: Locator): Promise<{ x: number; y: number }> {
    const find = async () => {
      const { pixels, width } = await this.sway.readPixels();
      const at = pixels.indexOf(parseInt(MARKER.slice(1), 16));
      return at >= 0 && { x: at % width, y: Math.floor(at / width) };
    };
    await until('the last marker to go', async () => !(await find()));
    const marker = await element.evaluateHandle(({ ownerDocument: page }, color) => {
      const dot = page.documentElement.appendChild(page.createElement('i'));
      dot.style.cssText = `position: fixed; left: 0; top: 0; width: 1px; height: 1px; z-index: 99; background: ${color}`;
      return dot;
    }, MARKER);
    return until('the surface on screen', find).finally(() => marker.evaluate((dot) => dot.remove()));
  }
}
