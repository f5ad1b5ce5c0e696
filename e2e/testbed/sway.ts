import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { WaylandConnection, type WaylandObject } from '../../system/wayland/connection';
import { EXTENSIONS } from '../../system/wayland/interfaces';
import type { I3Node } from './desktop';
import { boxOf, type Shot } from './pixels';
import { startPulseAudio, startSessionBus, type Rectangle } from './services';
import { Session } from './session';
import { until } from './until';

Object.assign(EXTENSIONS, {
  zwlr_virtual_pointer_manager_v1: { requests: { create_virtual_pointer: '?on' } },
  zwlr_virtual_pointer_v1: {
    requests: {
      motion: 'uff',
      motion_absolute: 'uuuuu',
      button: 'uuu',
      axis: 'uuf',
      frame: '',
      axis_source: 'u',
      axis_stop: 'uu',
      axis_discrete: 'uufi',
    },
  },
});

/** The kernel's codes for X's buttons. */
const BUTTON_CODES: Record<number, number> = { 1: 0x110, 2: 0x112, 3: 0x111, 8: 0x113, 9: 0x114 };
const UNITS_PER_NOTCH = 15;

export const [LEFT, RIGHT] = ['HEADLESS-1', 'HEADLESS-2'];

export interface SwayOptions {
  /** The settings of each output, in the words of sway's `output` command. */
  outputs?: readonly string[];
  /** Follows a minimal config, which has no bar. */
  config?: string;
  /** Written before anything starts, by their paths relative to the home. */
  files?: Record<string, string>;
  env?: Record<string, string>;
  audio?: boolean;
  /** Its outputs are then windows in that one, named `WL-1` and so on. */
  within?: Sway;
  /** Shows it in a window on the user's display, where the user's own pointer and keyboard reach it. */
  nested?: boolean;
}

/** A throwaway headless sway with a pointer and a keyboard, and no X. Places are in sway's units. */
export class Sway extends Session {
  private connection: WaylandConnection | undefined;
  private pointer!: WaylandObject;
  private outputLines = '';

  static start(options: SwayOptions = {}): Promise<Sway> {
    return new Sway(options.env).start(options);
  }

  async start(options: SwayOptions): Promise<this> {
    try {
      await this.boot(options);
      return this;
    } catch (error) {
      const log = this.log();
      await this.stop();
      throw new Error(`sway did not start: ${(error as Error).message}\n${log}`, { cause: error });
    }
  }

  /** Follow it with `msg('reload')`. */
  writeConfig(config: string): string {
    return this.write('.config/sway/config', `xwayland disable\n${this.outputLines}\n${config}\n`);
  }

  async msg(command: string): Promise<void> {
    await this.run('swaymsg', '--', command);
  }

  async query<Reply = any>(type: string): Promise<Reply> {
    return JSON.parse(await this.run('swaymsg', '--raw', '-t', type));
  }

  /** What bars leave free of each output, from left to right. */
  async freeRoom(): Promise<Rectangle[]> {
    const workspaces = await this.query<{ visible: boolean; rect: Rectangle }[]>('get_workspaces');
    return workspaces.flatMap(({ visible, rect }) => (visible ? rect : [])).sort((a, b) => a.x - b.x);
  }

  async windows(): Promise<(I3Node & { app_id: string; fullscreen_mode: number })[]> {
    const within = (node: any): any[] =>
      node.pid ? [node] : [...node.nodes, ...node.floating_nodes].flatMap(within);
    return within(await this.query('get_tree'));
  }

  /** Opens a terminal that runs a shell command. */
  async openWindow(title = 'window', command = 'exec sleep infinity', appId = 'foot'): Promise<void> {
    this.spawn('foot', ['--title', title, '--app-id', appId, 'sh', '-c', command]);
    await until(`the window "${title}"`, async () =>
      (await this.windows()).some(({ name }) => name === title),
    );
  }

  async movePointer(x: number, y: number): Promise<void> {
    const { rect } = await this.query<I3Node>('get_tree');
    // The middle of that unit.
    const place = [x - rect.x, y - rect.y].map((length) => 2 * Math.floor(length) + 1);
    await this.input('motion_absolute', ...place, 2 * rect.width, 2 * rect.height);
  }

  /** The button has X's number, so 4 to 7 scroll up, down, left and right. */
  async click(x: number, y: number, button = 1): Promise<void> {
    await this.movePointer(x, y);
    const code = BUTTON_CODES[button];
    const notches = button % 2 ? 1 : -1;
    if (code) for (const state of [1, 0]) await this.input('button', code, state);
    else await this.input('axis_discrete', button < 6 ? 0 : 1, notches * UNITS_PER_NOTCH, notches);
  }

  /** The arguments are wtype's, which types with a keymap of its own making. */
  async type(...args: string[]): Promise<void> {
    await this.run('wtype', ...args);
  }

  /** Saves the desktop as a PNG file. Give a full path. */
  async screenshot(path: string): Promise<void> {
    await this.run('grim', path);
  }

  /** An output in its own pixels. */
  shot(output = LEFT, ...args: string[]): Promise<Shot> {
    return this.grab('-o', output, ...args);
  }

  protected async grab(...args: string[]): Promise<Shot> {
    const options = { env: this.env, encoding: 'buffer', maxBuffer: Infinity } as const;
    const { stdout: file } = await promisify(execFile)('grim', ['-t', 'ppm', ...args, '-'], options);
    const [header = '', width] = /^P6\s(\d+)\s\d+\s255\s/.exec(file.toString('latin1', 0, 32)) ?? [];
    const pixels = new Uint32Array((file.length - header.length) / 3);
    for (let index = 0; index < pixels.length; index++)
      pixels[index] = file.readUIntBE(header.length + 3 * index, 3);
    return { pixels, width: Number(width) };
  }

  /** The box around an output's pixels of one colour, in those pixels. */
  async findColor(color: string, output = LEFT): Promise<Rectangle | undefined> {
    return boxOf(await this.shot(output), color);
  }

  /** Waits for a colour to show, and gives its middle on the desktop. */
  async middleOf(color: string, output = LEFT): Promise<[number, number]> {
    const { x, y, width, height } = await until(`${color} on ${output}`, () => this.findColor(color, output));
    const { rect, scale } = (await this.query('get_outputs')).find(({ name }: any) => name === output);
    return [rect.x + (x + width / 2) / scale, rect.y + (y + height / 2) / scale];
  }

  override async stop(): Promise<void> {
    this.connection?.close();
    await super.stop();
  }

  private async input(request: string, ...args: number[]): Promise<void> {
    this.pointer.send(request, Math.floor(performance.now()), ...args);
    this.pointer.send('frame');
    await this.connection?.sync();
  }

  private async boot({
    outputs = ['mode 1366x768'],
    config = '',
    files = {},
    audio,
    within,
    nested,
  }: SwayOptions): Promise<void> {
    for (const [path, content] of Object.entries(files)) this.write(path, content);
    this.outputLines = outputs
      .map((settings, index) => settings && `output HEADLESS-${index + 1} ${settings}`)
      .join('\n');
    await Promise.all([startSessionBus(this), audio && startPulseAudio(this)]);
    const env = {
      WLR_BACKENDS: 'headless',
      WLR_HEADLESS_OUTPUTS: String(outputs.length),
      WLR_RENDERER: 'pixman',
      WLR_LIBINPUT_NO_DEVICES: '1',
      ...(nested && usersDisplay()),
      ...(within && {
        WLR_BACKENDS: 'wayland',
        WLR_WL_OUTPUTS: String(outputs.length),
        WAYLAND_DISPLAY: join(within.home, 'run', within.env.WAYLAND_DISPLAY!),
      }),
    };
    // sway refuses to run as root. In a user namespace it is an ordinary user who owns the same files.
    const asUser = process.getuid?.() === 0 ? ['--map-user=1000', '--map-group=1000'] : [];
    this.spawn('unshare', [...asUser, 'sway', '--config', this.writeConfig(config)], { env });

    const run = join(this.home, 'run');
    const socket = (pattern: RegExp) =>
      until('sway', () => readdirSync(run).find((name) => pattern.test(name)));
    this.env.WAYLAND_DISPLAY = await socket(/^wayland-\d+$/);
    this.env.SWAYSOCK = this.env.I3SOCK = join(run, await socket(/^sway-ipc/));
    // A seat has a keyboard only for as long as some client provides one. This one waits for text that never comes.
    this.spawn('wtype', ['-']);
    const connection = (this.connection = await WaylandConnection.open(join(run, this.env.WAYLAND_DISPLAY)));
    this.pointer = connection
      .require('zwlr_virtual_pointer_manager_v1')
      .create('create_virtual_pointer', 'zwlr_virtual_pointer_v1', null);
    await until('the pointer and the keyboard', async () => (await this.query('get_inputs')).length >= 2);
  }
}

/** What has sway open a window on the user's display. */
function usersDisplay(): NodeJS.ProcessEnv {
  const {
    DISPLAY,
    HOME,
    WAYLAND_DISPLAY,
    XAUTHORITY = `${HOME}/.Xauthority`,
    XDG_RUNTIME_DIR = '',
  } = process.env;
  if (!WAYLAND_DISPLAY) return { WLR_BACKENDS: 'x11', DISPLAY, XAUTHORITY };
  return { WLR_BACKENDS: 'wayland', WAYLAND_DISPLAY: resolve(XDG_RUNTIME_DIR, WAYLAND_DISPLAY) };
}
