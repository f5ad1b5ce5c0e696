import { nativeImage } from 'electron';
import type { Geometry } from 'x11';
import type { XConnection } from '../../../../system/x11/connection';
import type { EmbedRoom, TrayState } from '../../../tray/contract';
import { liftOff } from './lift';

const MANUAL = 1;
const UNREDIRECT_WINDOW = 3;
const REPORT_NON_EMPTY = 3;
const NONE = 0;
const Z_PIXMAP = 2;
const ALL_PLANES = 0xffffffff;
/** An icon is drawn in several requests, and an animated one gets no more frames than this allows. */
const SETTLE_MS = 50;

/**
 * An XEmbed icon is an opaque window, which would be a square on a translucent or patterned bar. There X is told not to
 * show the strip, which still takes clicks, and the page gets a picture of its icons without their background.
 */
export class StripMirror {
  /** The colour that the icons are drawn on, while the page shows them. */
  private ground: number | undefined;
  private damage: number | undefined;
  private isCopyDue = false;

  constructor(
    private readonly x: XConnection,
    private readonly strip: number,
    private readonly publish: (picture: TrayState['embeddedPicture']) => void,
  ) {
    x.onEvent(({ name }) => name === 'DamageNotify' && this.copySoon());
  }

  async setGround({ background, isEven }: EmbedRoom): Promise<void> {
    this.ground = isEven ? undefined : Number.parseInt(background.slice(1), 16);
    if (isEven && this.damage === undefined) return;
    const { x, strip } = this;
    const [composite, damages] = await Promise.all([x.extension('composite'), x.extension('damage')]);
    if (this.ground !== undefined && this.damage === undefined) {
      composite.RedirectWindow(strip, MANUAL);
      damages.Create((this.damage = x.client.AllocID()), strip, REPORT_NON_EMPTY);
    } else if (this.ground === undefined && this.damage !== undefined) {
      damages.Destroy(this.damage);
      x.client.ReleaseID(this.damage);
      this.damage = undefined;
      this.unredirect(composite.majorOpcode);
      this.publish(undefined);
    }
  }

  private copySoon(): void {
    if (this.isCopyDue) return;
    this.isCopyDue = true;
    setTimeout(() => {
      this.isCopyDue = false;
      // X refuses to read the strip while it is not shown, and reports damage when it is again.
      this.copy().catch(() => {});
    }, SETTLE_MS);
  }

  private async copy(): Promise<void> {
    const { x, strip } = this;
    const damages = await x.extension('damage');
    if (this.damage === undefined) return;
    damages.Subtract(this.damage, NONE, NONE);
    const { width, height } = await x.ask<Geometry>((done) => x.client.GetGeometry(strip, done));
    const { data } = await x.ask<{ data: Buffer }>((done) =>
      x.client.GetImage(Z_PIXMAP, strip, 0, 0, width, height, ALL_PLANES, done),
    );
    if (this.ground === undefined) return;
    const bitmap = liftOff(data.subarray(0, width * height * 4), width, this.ground);
    this.publish({ url: nativeImage.createFromBitmap(bitmap, { width, height }).toDataURL(), width, height });
  }

  // The `x11` package leaves out this request's last field.
  private unredirect(majorOpcode: number): void {
    const request = Buffer.from([majorOpcode, UNREDIRECT_WINDOW, 3, 0, 0, 0, 0, 0, MANUAL, 0, 0, 0]);
    request.writeUInt32LE(this.strip, 4);
    this.x.client.seq_num++;
    this.x.client.pack_stream.put(request);
    this.x.client.pack_stream.submit(false);
  }
}
