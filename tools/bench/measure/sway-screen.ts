import { closeSync, ftruncateSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import type { Rectangle } from '../../../e2e/testbed/services';
import type { Session } from '../../../e2e/testbed/session';
import { WaylandConnection, type WaylandObject } from '../../../system/wayland/connection';
import { EXTENSIONS } from '../../../system/wayland/interfaces';
import { patiently } from './patience';
import type { Picture } from './screen';

Object.assign(EXTENSIONS, {
  zwlr_screencopy_manager_v1: { requests: { capture_output: 'nio', capture_output_region: 'nioiiii' } },
  zwlr_screencopy_frame_v1: {
    requests: { copy: 'o', destroy: '' },
    events: { buffer: 'uuuu', flags: 'u', ready: 'uuu', failed: '' },
  },
});

const RGB = 0xffffff;

/** What sway has on screen. Each look waits for its next frame, so a time is that of the first frame which shows it. */
export class SwayScreen {
  private readonly manager: WaylandObject;
  private readonly shm: WaylandObject;
  private readonly outputs: WaylandObject[];
  private looks = 0;

  /** `monitors` are in the order of sway's outputs. */
  static async open(session: Session, monitors: readonly Rectangle[]): Promise<SwayScreen> {
    const folder = join(session.home, 'run');
    const connection = await WaylandConnection.open(join(folder, session.env['WAYLAND_DISPLAY'] ?? ''));
    return new SwayScreen(connection, monitors, folder);
  }

  private constructor(
    private readonly connection: WaylandConnection,
    private readonly monitors: readonly Rectangle[],
    private readonly folder: string,
  ) {
    this.manager = connection.require('zwlr_screencopy_manager_v1');
    this.shm = connection.require('wl_shm');
    const globals = [...connection.globals.values()].filter(({ type }) => type === 'wl_output');
    this.outputs = globals.map((global) => connection.bind(global));
  }

  async picture({ x, y, width, height }: Rectangle): Promise<Picture> {
    const index = this.monitors.findLastIndex((monitor) => monitor.x <= x);
    const region = [x - (this.monitors[index]?.x ?? 0), y, width, height];
    const output = this.outputs[index] ?? null;
    const frame = this.manager.create(
      'capture_output_region',
      'zwlr_screencopy_frame_v1',
      0,
      output,
      ...region,
    );
    const pixels = new Uint32Array(width * height);
    const fd = openSync(join(this.folder, `look-${this.looks++ % 8}`), 'w+');
    ftruncateSync(fd, pixels.byteLength);
    const pool = this.shm.create('create_pool', 'wl_shm_pool', fd, pixels.byteLength);
    let buffer: WaylandObject | undefined;
    try {
      await new Promise((resolve, reject) => {
        frame.on('ready', resolve).on('failed', () => reject(new Error('sway gave no picture')));
        frame.on('buffer', (format: number) => {
          buffer = pool.create('create_buffer', 'wl_buffer', 0, width, height, 4 * width, format);
          frame.send('copy', buffer);
        });
      });
      readSync(fd, pixels, 0, pixels.byteLength, 0);
      return pixels.map((pixel) => pixel & RGB);
    } finally {
      for (const object of [frame, buffer, pool]) object?.destroy();
      closeSync(fd);
    }
  }

  when(what: string, area: Rectangle, test: (picture: Picture) => boolean): Promise<number> {
    return patiently(what, (arrived) => {
      let isWanted = true;
      const look = async (): Promise<void> => {
        const picture = await this.picture(area);
        if (test(picture)) arrived(performance.now());
        else if (isWanted) void look();
      };
      void look();
      return () => (isWanted = false);
    });
  }

  close(): void {
    this.connection.close();
  }
}
