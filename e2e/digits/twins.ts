import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bar, until, type Desktop, type DesktopOptions } from '../../testbed';
import { barBlock } from '../../testbed/screen';
import { startCompositor } from '../../testbed/services';
import { expect, test } from '../fixtures';

const DAY_MS = 86_400_000;
const WIDTH = 1000;
const ROWS = 90;
/** Chromium shades a curved or slanted edge a little differently, depending on what else it paints in that frame. */
const EDGE_LEVELS = 40;
/** A little more than a bar must stand still before anything is copied onto it. */
const QUIET_MS = 260;

export interface Setting extends Pick<DesktopOptions, 'dpi' | 'files' | 'monitors'> {
  /** Lines of the `[bar]` table. */
  bar?: string;
  /** More lines for the blocks. */
  cpu?: string;
  clock?: string;
  compositor?: boolean;
}

export interface Figures {
  percent: number;
  seconds: number;
}

const configOf = ({ bar = 'theme = "dark"', cpu = '', clock = '' }: Setting, stat: string) => `[bar]
interval = 86400
${bar}
[[block]]
type = "cpu_usage"
path = "${stat}"
sparkline = true
${cpu}
[[block]]
type = "tztime"
timezone = "UTC"
format = "%M:%S"
${clock}
`;

/** A bar whose CPU load and clock the test sets. */
export class DrivenBar {
  private ticks = { busy: 0, idle: 1000 };
  private day = Math.ceil(Date.now() / DAY_MS) + 1;
  bar!: Bar;

  private constructor(
    readonly desktop: Desktop,
    private readonly setting: Setting,
  ) {}

  static async start(
    startDesktop: (options: DesktopOptions) => Promise<Desktop>,
    setting: Setting,
    env = {},
  ) {
    const { dpi, files, monitors = [{ name: 'L', x: 0, y: 0, width: WIDTH, height: 400 }] } = setting;
    const desktop = await startDesktop({ audio: false, i3Config: barBlock(), dpi, files, monitors });
    await desktop.run('hsetroot', '-add', '#b03060', '-add', '#2070c0', '-gradient', '80');
    if (setting.compositor) await startCompositor(desktop);
    const driven = new DrivenBar(desktop, setting);
    driven.bar = await Bar.launch(desktop, {
      barId: 'main',
      config: configOf(setting, driven.writeStat()),
      env,
    });
    await until('the docks', async () => (await desktop.docks()).length === monitors.length);
    // A sparkline leaves out the bar's own start, and a long jump empties it.
    await until('two seconds of uptime', () => driven.bar.inMain(() => performance.now() > 2000));
    await driven.show({ percent: 1, seconds: 0 });
    await expect.poll(() => driven.pageText()).toBe('1% 00:00');
    driven.day += 100;
    await driven.show({ percent: 2, seconds: 1 });
    await expect.poll(() => driven.pageText()).toBe('2% 00:01');
    return driven;
  }

  configure(change: Setting) {
    this.desktop.write(
      '.config/lintel/config.toml',
      configOf({ ...this.setting, ...change }, this.writeStat()),
    );
  }

  /** Each update is a day later, which is one more bar of the sparkline. */
  async show({ percent, seconds }: Figures) {
    this.ticks = { busy: this.ticks.busy + percent, idle: this.ticks.idle + 100 - percent };
    this.writeStat();
    const now = ++this.day * DAY_MS + seconds * 1000;
    await this.bar.inMain((_, at) => {
      Date.now = () => at;
      process.emit('SIGUSR1');
    }, now);
  }

  async pageText() {
    return (await (await this.bar.page()).locator('.block-full').allTextContents()).join(' ');
  }

  /** The screen's top, as red, green and blue bytes. */
  async picture() {
    const file = join(this.desktop.home, 'picture');
    const crop = ['-depth', '8', '-crop', `9999x${ROWS}+0+0`];
    await this.desktop.run('import', '-silent', '-window', 'root', ...crop, `rgb:${file}`);
    return readFileSync(file);
  }

  /** The columns of the screen that texts and sparklines lie in. */
  async figureColumns() {
    const columns = new Set<number>();
    for (const { output } of await this.desktop.docks()) {
      for (const part of await (await this.bar.page(output)).locator('.block-text, .sparkline').all()) {
        const { x, width } = await this.bar.screenArea(part);
        for (let column = x - 5; column < x + width + 5; column++) columns.add(column);
      }
    }
    return columns;
  }

  private writeStat() {
    const counts = `${this.ticks.busy} 0 0 ${this.ticks.idle}`;
    return this.desktop.write('stat', `cpu ${counts}\ncpu0 ${counts}\n`);
  }
}

export const textOf = ({ percent, seconds }: Figures) => `${percent}% 00:${String(seconds).padStart(2, '0')}`;

/** Two desktops with the same bar. One may copy digits, and on the other Chromium draws everything, as under any debugger. */
export class Twins {
  last: Figures = { percent: 2, seconds: 1 };
  /** They have wide and narrow digits, and one or two of them. */
  percents = [4, 8, 44, 48, 14];
  private seed = 7;

  private constructor(
    readonly copying: DrivenBar,
    readonly plain: DrivenBar,
    private readonly exactColumns: Set<number>,
  ) {}

  static async start(startDesktop: (options: DesktopOptions) => Promise<Desktop>, setting: Setting = {}) {
    const copying = await DrivenBar.start(startDesktop, setting, { LINTEL_COPY_DIGITS: '1' });
    const plain = await DrivenBar.start(startDesktop, setting);
    return new Twins(copying, plain, await plain.figureColumns());
  }

  both<Result>(action: (driven: DrivenBar) => Result) {
    return Promise.all([action(this.copying), action(this.plain)]);
  }

  /** Waits until the screens are alike, and the same in every pixel in and around the figures. */
  async expectAlike() {
    const areAlike = async () => {
      const [one, other] = await this.both((driven) => driven.picture());
      const columnOf = (at: number) => Math.floor(at / 3) % (one.length / 3 / ROWS);
      return one.every(
        (level, at) =>
          level === other[at] ||
          (!this.exactColumns.has(columnOf(at)) && Math.abs(level - other[at]!) <= EDGE_LEVELS),
      );
    };
    try {
      await expect.poll(areAlike, { intervals: [20], message: `at ${textOf(this.last)}` }).toBe(true);
    } catch (error) {
      await this.copying.desktop.screenshot(test.info().outputPath('copying.png'));
      await this.plain.desktop.screenshot(test.info().outputPath('plain.png'));
      throw error;
    }
  }

  /** Shows new figures on both, and compares the screens. Returns whether they got there without the page. */
  async update(figures = this.next()) {
    const before = await this.plain.picture();
    this.last = figures;
    await this.both((driven) => driven.show(figures));
    await expect.poll(() => this.plain.pageText(), { intervals: [20] }).toBe(textOf(figures));
    await expect.poll(async () => before.equals(await this.plain.picture()), { intervals: [20] }).toBe(false);
    await this.expectAlike();
    const isCopied = (await this.copying.pageText()) !== textOf(figures);
    if (!isCopied) await sleep(QUIET_MS);
    return isCopied;
  }

  /** Goes on until so many updates in a row were copied. */
  async updateUntilCopied(inARow = 1) {
    for (let copied = 0; copied < inARow;) copied = (await this.update()) ? copied + 1 : 0;
  }

  /** Few values, so that they are soon known. */
  private next(): Figures {
    const pick = (values: number[], old: number) => {
      const others = values.filter((value) => value !== old);
      return others[(this.seed = (this.seed * 16_807) % 2_147_483_647) % others.length]!;
    };
    return {
      percent: pick(this.percents, this.last.percent),
      seconds: pick([11, 14, 17, 41, 44, 47], this.last.seconds),
    };
  }
}
