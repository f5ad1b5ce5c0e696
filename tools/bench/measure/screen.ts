import type { Extensions, XEvent } from 'x11';
import type { Rectangle } from '../../../e2e/testbed/services';
import { XConnection } from '../../../system/x11/connection';
import { patiently } from './patience';

/** Pixels as 0xRRGGBB. */
export type Picture = Uint32Array;

const Z_PIXMAP = 2;
const RGB_PLANES = 0xffffff;
/** Anti-aliased text has more shades than this; backgrounds and borders have fewer. */
const TEXT_SHADES = 16;

export function hasText(picture: Picture): boolean {
  return new Set(picture).size > TEXT_SHADES;
}

/** What the X server has on screen, whoever drew it. */
export class Screen {
  static async open(display: string): Promise<Screen> {
    process.env['DISPLAY'] = display;
    const x = await XConnection.open();
    return new Screen(x, await x.extension('damage'), await x.extension('xtest'));
  }

  private constructor(
    private readonly x: XConnection,
    private readonly damage: Extensions['damage'],
    private readonly xtest: Extensions['xtest'],
  ) {}

  async picture({ x, y, width, height }: Rectangle): Promise<Picture> {
    const { data } = await this.x.ask<{ data: Buffer }>((done) =>
      this.x.client.GetImage(Z_PIXMAP, this.x.root, x, y, width, height, RGB_PLANES, done),
    );
    return new Uint32Array(Uint8Array.from(data).buffer);
  }

  /** Resolves with the time of the drawing after which `area` passed `test`. It looks only when something draws. */
  when(what: string, area: Rectangle, test: (picture: Picture) => boolean): Promise<number> {
    const { x, damage } = this;
    return patiently(what, (arrived) => {
      let drawnAt: number | undefined;
      let isLooking = false;
      const look = async (): Promise<void> => {
        isLooking = true;
        while (drawnAt !== undefined) {
          drawnAt = undefined;
          const askedAt = performance.now();
          const picture = await this.picture(area);
          // Drawings that were reported ahead of the reply are in the picture too.
          if (test(picture)) return arrived(drawnAt ?? askedAt);
        }
        isLooking = false;
      };
      const stopListening = x.onEvent((event) => {
        if (!touches(event, area)) return;
        drawnAt = performance.now();
        if (!isLooking) void look();
      });
      const id = x.client.AllocID();
      damage.Create(id, x.root, damage.ReportLevel.RawRectangles);
      return () => {
        stopListening();
        damage.Destroy(id);
      };
    });
  }

  /** A left click where the pointer is. */
  click(): void {
    const { xtest, x } = this;
    for (const type of [xtest.ButtonPress, xtest.ButtonRelease]) xtest.FakeInput(type, 1, 0, x.root, 0, 0);
  }

  close(): void {
    this.x.client.terminate();
  }
}

function touches({ name, area: drawn }: XEvent, { x, y, width, height }: Rectangle): boolean {
  if (name !== 'DamageNotify' || !drawn) return false;
  return drawn.x < x + width && x < drawn.x + drawn.w && drawn.y < y + height && y < drawn.y + drawn.h;
}
