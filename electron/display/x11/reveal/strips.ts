import type { Output, Rect } from '../../../../system/i3/protocol';
import type { XConnection } from '../../../../system/x11/connection';
import { overlapsAnother } from '../../../bar/outputs';
import type { PlacedBar } from '../../../context';
import { CROSSINGS } from './stay';

const INPUT_ONLY = 2;
const FROM_PARENT = 0;
const [ABOVE, BELOW] = [0, 1];
/** In CSS pixels. Where another monitor adjoins, nothing stops the pointer, and one row would be too hard to hit. */
const OPEN_EDGE_ROWS = 4;

/** The rows of a bar's output in which the pointer reveals it. */
export function stripOf(
  { output, edge }: Pick<PlacedBar, 'output' | 'edge'>,
  outputs: readonly Output[],
  scale: number,
): Rect {
  const { x, y, width, height } = output.rect;
  const beyond = { ...output, rect: { x, y: edge === 'top' ? y - 1 : y + height, width, height: 1 } };
  const rows = overlapsAnother(beyond, outputs) ? Math.round(OPEN_EDGE_ROWS * scale) : 1;
  return { x, y: edge === 'top' ? y : y + height - rows, width, height: rows };
}

/** An unseen window along the edge of each bar's output, which hears the pointer come and go, as the bar does. */
export class Strips {
  private readonly idByBar = new Map<string, number>();

  constructor(private readonly x: XConnection) {}

  has(window: number | undefined): boolean {
    return [...this.idByBar.values()].some((id) => id === window);
  }

  /** They lie above all windows, or just beneath their bars while those show. Other bars lose their strips. */
  place(strips: readonly { bar: PlacedBar; rect: Rect }[], areBarsShown: boolean): void {
    const { client } = this.x;
    for (const [name, id] of this.idByBar) {
      if (strips.some(({ bar }) => bar.name === name)) continue;
      this.idByBar.delete(name);
      client.DestroyWindow(id);
      client.ReleaseID(id);
    }
    for (const { bar, rect } of strips) {
      const id = this.idByBar.get(bar.name) ?? this.create(bar.name);
      const layer: Record<string, number> = areBarsShown
        ? { sibling: bar.surfaceId, stackMode: BELOW }
        : { stackMode: ABOVE };
      client.ConfigureWindow(id, { ...rect, ...layer });
      for (const window of [id, bar.surfaceId])
        client.ChangeWindowAttributes(window, { eventMask: CROSSINGS });
      client.MapWindow(id);
    }
  }

  private create(bar: string): number {
    const { client, root } = this.x;
    const id = client.AllocID();
    this.idByBar.set(bar, id);
    client.CreateWindow(id, root, 0, 0, 1, 1, 0, FROM_PARENT, INPUT_ONLY, FROM_PARENT, {
      overrideRedirect: 1,
    });
    // So that whoever wonders at this window can find out whose it is.
    void this.x.setProperty(id, 'WM_NAME', 'STRING', 'Lintel edge');
    return id;
  }
}
