import { eventMask } from 'x11';
import type { XConnection } from '../../../../system/x11/connection';
import type { EmbedPlace } from '../../../tray/embedded';

const INPUT_OUTPUT = 1;
const FROM_PARENT = 0;

/** The window that holds the icons in a row. It lies in a bar, and waits unseen outside while there is none. */
export class Strip {
  readonly id: number;
  private place: EmbedPlace | undefined;
  /** In order. */
  private icons: readonly number[] = [];

  constructor(private readonly x: XConnection) {
    this.id = x.client.AllocID();
    x.client.CreateWindow(this.id, x.root, 0, 0, 1, 1, 0, FROM_PARENT, INPUT_OUTPUT, FROM_PARENT, {
      backgroundPixel: 0,
      overrideRedirect: 1,
      // With the redirect, an icon has to ask before it moves, grows or shows itself.
      eventMask: eventMask.SubstructureRedirect | eventMask.SubstructureNotify,
    });
  }

  moveTo(place: EmbedPlace | undefined): void {
    const { client, root } = this.x;
    const before = this.place;
    this.place = place;
    if (place?.barWindow !== before?.barWindow) {
      client.UnmapWindow(this.id);
      client.ReparentWindow(this.id, place?.barWindow ?? root, 0, 0);
    }
    if (place && place.background !== before?.background) {
      client.ChangeWindowAttributes(this.id, {
        backgroundPixel: Number.parseInt(place.background.slice(1), 16),
      });
      // Icons show the background through themselves, and take it anew only when they are exposed.
      client.UnmapWindow(this.id);
    }
    this.show(this.icons);
  }

  show(icons: readonly number[]): void {
    const { client } = this.x;
    this.icons = icons;
    // A new icon stays out of sight until the page has made room, or it would cover its neighbour.
    const count = Math.min(icons.length, this.place?.count ?? 0);
    if (!this.place || count === 0) return client.UnmapWindow(this.id);

    const { x, y, iconPx, gapPx } = this.place;
    client.ConfigureWindow(this.id, { x, y, width: count * (iconPx + gapPx) - gapPx, height: iconPx });
    for (const icon of icons) {
      client.ConfigureWindow(icon, this.geometryOf(icon));
      client.MapWindow(icon);
    }
    client.MapWindow(this.id);
  }

  /** Answers a request for another size as a window manager refuses one: by stating the size as it is. */
  async refuseResize(icon: number): Promise<void> {
    const { client, root } = this.x;
    const { destX, destY } = await this.x.ask<{ destX: number; destY: number }>((done) =>
      client.TranslateCoordinates(icon, root, 0, 0, done),
    );
    const notice = {
      name: 'ConfigureNotify',
      wid: icon,
      wid1: icon,
      ...this.geometryOf(icon),
      x: destX,
      y: destY,
    };
    client.SendEvent(icon, 0, eventMask.StructureNotify, notice);
  }

  private geometryOf(icon: number): Record<string, number> {
    const { iconPx = 16, gapPx = 0 } = this.place ?? {};
    const x = Math.max(this.icons.indexOf(icon), 0) * (iconPx + gapPx);
    return { x, y: 0, width: iconPx, height: iconPx, borderWidth: 0 };
  }
}
