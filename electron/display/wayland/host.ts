import type { BrowserWindow } from 'electron';
import type { Shell } from '../../../system/wayland/shell';
import type { PlacedBar } from '../../context';
import type { HiddenPage, SurfaceHost } from '../../hidden-page';
import type { ExtraButton } from '../display';
import { LayerBar } from './bar';
import type { Outputs } from './outputs';
import { LayerOverlay } from './overlay';
import { LayerPopup } from './popup';
import { Seat } from './seat';
import { Sheet } from './sheet';
import type { Stage } from './stage';

/** Makes a surface of each frame that the page opens. */
export class FrameHost implements SurfaceHost {
  readonly stage: Stage;
  onExtraButton: (event: ExtraButton) => void = () => {};
  /** By the frame's name: what ends its surface when the page has gone. */
  private readonly endings = new Map<string, () => void>();
  private readonly bars = new Map<string, LayerBar>();

  constructor(
    shell: Shell,
    outputs: Outputs,
    private readonly hiddenPage: HiddenPage,
  ) {
    const sheet = new Sheet((name) => this.open(name));
    this.stage = { shell, outputs, sheet, seat: new Seat(shell) };
  }

  attach(window: BrowserWindow): void {
    this.stage.sheet.attach(window);
    window.webContents.on('cursor-changed', (_event, shape) => this.stage.seat.cursor.setShape(shape));
  }

  closeAll(): void {
    for (const end of this.endings.values()) end();
  }

  private open(name: string): void {
    const { stage, endings, bars } = this;
    for (const known of endings.keys()) {
      if (stage.sheet.has(known)) continue;
      endings.delete(known);
      bars.delete(known);
    }
    const request = this.hiddenPage.requestFor(name);
    if (!request || endings.has(name)) return;
    if (request.kind === 'bar') {
      const bar = new LayerBar(stage, request, (event) => this.onExtraButton(event));
      bars.set(name, bar);
      endings.set(name, () => bar.close());
      request.opened(bar);
    } else if (request.kind === 'overlay') {
      const overlay = new LayerOverlay(stage, name);
      endings.set(name, () => overlay.close());
      request.opened(overlay);
    } else {
      endings.set(name, request.left);
      const reservesRoom = (bar: PlacedBar): boolean => bars.get(bar.name)?.reservesRoom ?? false;
      request.opened(new LayerPopup(stage, name, request, reservesRoom));
    }
  }
}
