import type { Output, Rect } from '../../../system/i3/protocol';
import type { XConnection } from '../../../system/x11/connection';
import type { Screen } from '../display';
import { followBlanking } from './blanking';
import { watchCompositor } from './compositor';
import { densityOf, resourcesWith } from './dpi';

const RR_GET_MONITORS = 42;
const RR_SCREEN_CHANGE_MASK = 1;
const RR_QUARTER_TURNS = 2 | 8;

/** Resolves to the screen as it is now, and calls `changed` after every change. */
export async function followScreen(x: XConnection, changed: (screen: Screen) => void): Promise<Screen> {
  const [randr, isComposited] = await Promise.all([
    x.extension('randr').catch(() => undefined),
    watchCompositor(x, () => reread()),
  ]);
  let millimetres = x.client.display.screen[Number(x.client.screenNum)]?.mm_height ?? 0;
  let isBlanked = false;
  const read = async (): Promise<Screen> => {
    const [{ width, height }, resources, monitors, composited] = await Promise.all([
      x.ask<{ width: number; height: number }>((done) => x.client.GetGeometry(x.root, done)),
      x.property(x.root, 'RESOURCE_MANAGER').then((loaded) => resourcesWith(loaded.toString())),
      randr ? readMonitors(x, randr.majorOpcode).catch(() => []) : [],
      isComposited(),
    ]);
    const whole = { name: 'screen', active: true, primary: true, rect: { x: 0, y: 0, width, height } };
    return {
      height,
      composited,
      isBlanked,
      yieldsToWindowManager: true,
      ...densityOf(resources, { pixels: height, millimetres }),
      monitors: monitors.length > 0 ? monitors : [whole],
    };
  };
  // In turn, so that an older reading cannot overtake a newer one.
  let reading: Promise<unknown> = Promise.resolve();
  const reread = (): void => void (reading = reading.then(read).then(changed));

  randr?.SelectInput(x.root, RR_SCREEN_CHANGE_MASK);
  x.onEvent(({ name, wid, rotation = 0, physWidth, physHeight }) => {
    if (name === 'RRScreenChangeNotify')
      millimetres = (rotation & RR_QUARTER_TURNS ? physWidth : physHeight) ?? 0;
    // `xrandr --setmonitor` raises only the ConfigureNotify.
    if (name === 'RRScreenChangeNotify' || (name === 'ConfigureNotify' && wid === x.root)) reread();
  });
  // Without the extension, the bar only goes on drawing.
  followBlanking(x, (isNow) => {
    isBlanked = isNow;
    reread();
  }).catch(() => {});
  await x.onRootProperty('RESOURCE_MANAGER', reread);
  return read();
}

// Electron's `screen` does not see RandR's monitors. The `x11` package stops at RandR 1.3, so this request is packed here.
async function readMonitors(x: XConnection, majorOpcode: number): Promise<Output[]> {
  const request = Buffer.from([majorOpcode, RR_GET_MONITORS, 3, 0, 0, 0, 0, 0, 1, 0, 0, 0]);
  request.writeUInt32LE(x.root, 4);
  const found = await x.ask<Monitor[]>((done) => {
    x.client.replies[++x.client.seq_num] = [unpackMonitors, done];
    x.client.pack_stream.put(request);
    x.client.pack_stream.submit(true);
  });
  return Promise.all(
    found.map(async ({ nameAtom, ...monitor }) => ({
      ...monitor,
      active: true,
      name: await x.ask<string>((done) => x.client.GetAtomName(nameAtom, done)),
    })),
  );
}

interface Monitor {
  nameAtom: number;
  primary: boolean;
  rect: Rect;
}

function unpackMonitors(reply: Buffer): Monitor[] {
  const monitors: Monitor[] = [];
  for (let at = 24; at + 24 <= reply.length; at += 24 + 4 * reply.readUInt16LE(at + 6)) {
    monitors.push({
      nameAtom: reply.readUInt32LE(at),
      primary: reply[at + 4] === 1,
      rect: {
        x: reply.readInt16LE(at + 8),
        y: reply.readInt16LE(at + 10),
        width: reply.readUInt16LE(at + 12),
        height: reply.readUInt16LE(at + 14),
      },
    });
  }
  return monitors;
}
