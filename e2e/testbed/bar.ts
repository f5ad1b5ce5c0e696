import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { deserialize, serialize } from 'node:v8';
import type { BrowserContext, Locator, Page } from '@playwright/test';
import { packageRoot } from '../../system/package-root';
import { electronFlags, LAUNCH_VARIABLE, type Launch } from '../../electron/launch';
import { attachDebugger } from './debugger';
import type { Desktop } from './desktop';
import type { Rectangle } from './services';
import type { Session } from './session';
import { until } from './until';

export interface BarOptions extends Partial<Launch> {
  /** The text of a config in any dialect. It is saved as `.config/lintel/config.toml`. */
  config?: string;
  env?: Record<string, string>;
}

const MAIN = join(packageRoot(), 'dist/electron/main.cjs');
const DOOR = join(packageRoot(), 'e2e/testbed/main-door.cjs');

let barsLaunched = 0;

/** The real Electron app, driven by Playwright. */
export class Bar {
  private readonly windowIds = new WeakMap<Page, number>();

  constructor(
    readonly process: ChildProcess,
    readonly context: BrowserContext,
    protected readonly desktop: Desktop,
    private readonly stderr: readonly Buffer[],
    private readonly door: string,
  ) {}

  static async launch(desktop: Session, { config, env, ...launch }: BarOptions = {}): Promise<Bar> {
    if (config !== undefined) launch.configPath = desktop.write('.config/lintel/config.toml', config);
    if (desktop.env.SWAYSOCK) launch.display = 'wayland';
    const executablePath = desktop.env.LINTEL_ELECTRON;
    if (!executablePath) throw new Error('Electron is missing: run "npm run setup"');
    const door = join(desktop.home, `run/door-${++barsLaunched}`);
    const flags = [...electronFlags(true, launch.display), '--remote-debugging-pipe'];
    const electron = desktop.spawn(executablePath, [...flags, '-r', DOOR, MAIN], {
      env: { ...env, LINTEL_TEST_DOOR: door, [LAUNCH_VARIABLE]: JSON.stringify({ face: 'bar', ...launch }) },
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    });
    const stderr: Buffer[] = [];
    electron.stderr!.on('data', (chunk) => stderr.push(chunk));
    const context = await attachDebugger(electron).catch((cause) => {
      throw new Error(`Electron did not start:\n${Buffer.concat(stderr)}`, { cause });
    });
    const Kind = launch.display === 'wayland' ? (await import('./sway-desktop')).SwayBar : Bar;
    return new Kind(electron, context, desktop as Desktop, stderr, door);
  }

  windows(): Page[] {
    return this.context.pages();
  }

  async quit(): Promise<void> {
    this.process.kill('SIGTERM');
    await once(this.process, 'exit');
  }

  /** Runs a function in the main process, between two of its tasks. */
  async inMain<Result, Argument>(
    task: (electron: typeof import('electron'), argument: Argument) => Result,
    argument?: Argument,
  ): Promise<Awaited<Result>> {
    const socket = connect(this.door).end(serialize({ source: `(${task})`, argument }));
    const { result, error } = deserialize(await buffer(socket));
    if (error !== undefined) throw new Error(`in the main process: ${error}`);
    return result;
  }

  /** All that the app has written to stderr. */
  log(): string {
    return Buffer.concat(this.stderr).toString();
  }

  /** The bar on an output. */
  page(output = 'L'): Promise<Page> {
    return this.pageWith(`html[data-output=${JSON.stringify(output)}]`);
  }

  /** Waits for a window that has an element matching `selector`. */
  pageWith(selector: string): Promise<Page> {
    return until(`a window with ${selector}`, async () => {
      // Playwright goes on listing a window that closed before it was reported.
      for (const page of this.windows().filter((each) => !each.isClosed()))
        if (await page.locator(selector).count()) return page;
      return undefined;
    });
  }

  async hasKeyboard(page: Page): Promise<boolean> {
    return Number(await this.desktop.run('xdotool', 'getwindowfocus', '-f')) === (await this.windowId(page));
  }

  /** Where an element is on the X screen, in device pixels. */
  async screenArea(element: Locator): Promise<Rectangle> {
    await element.waitFor();
    const window = await this.desktop.geometry(await this.windowId(element.page()));
    // React may have replaced the element meanwhile.
    const box = await until(`${element} to be shown`, () => element.boundingBox());
    const scale = await element.page().evaluate<number>('devicePixelRatio');
    const [x, y] = [window.x + Math.round(box.x * scale), window.y + Math.round(box.y * scale)];
    return { x, y, width: Math.round(box.width * scale), height: Math.round(box.height * scale) };
  }

  /** A real X click on the middle of an element. Buttons 4 and 5 scroll up and down. */
  async click(element: Locator, button = 1): Promise<void> {
    const { x, y, width, height } = await this.screenArea(element);
    await this.desktop.click(x + width / 2, y + height / 2, button);
  }

  /** The X id of a page's window. */
  async windowId(page: Page): Promise<number> {
    const known = this.windowIds.get(page);
    if (known !== undefined) return known;
    const session = await page.context().newCDPSession(page);
    const { targetInfo } = await session.send('Target.getTargetInfo');
    await session.detach();
    const id = await this.inMain(({ BrowserWindow, webContents }, target) => {
      const window = BrowserWindow.fromWebContents(webContents.fromDevToolsTargetId(target)!)!;
      return window.getNativeWindowHandle().readUInt32LE(0);
    }, targetInfo.targetId);
    this.windowIds.set(page, id);
    return id;
  }
}
