import { eventMask } from 'x11';
import { XConnection } from '../../../system/x11/connection';

const PROPERTY = '_XSETTINGS_SETTINGS';
const HEADER_BYTES = 12;
const STRING = 1;
const COLOR = 2;

/**
 * Gives a text setting of the screen's XSETTINGS daemon, such as xsettingsd, before it resolves and at each change.
 * It is undefined while no daemon sets it.
 */
export async function followXSetting(
  name: string,
  listener: (value: string | undefined) => void,
): Promise<void> {
  const x = await XConnection.open();
  const { client, root } = x;
  // It needs no news of the root window.
  client.ChangeWindowAttributes(root, { eventMask: 0 });
  const [fixes, selection] = await Promise.all([
    x.extension('fixes'),
    x.atom(`_XSETTINGS_S${client.screenNum}`),
  ]);

  async function read(): Promise<void> {
    const daemon = await x.ask<number>((done) => client.GetSelectionOwner(selection, done));
    if (daemon === 0) return listener(undefined);
    client.ChangeWindowAttributes(daemon, { eventMask: eventMask.PropertyChange });
    // If the daemon has just ended, the event that says so is on its way.
    const settings = await x.property(daemon, PROPERTY).catch(() => undefined);
    if (settings) listener(findTextSetting(settings, name));
  }

  x.onEvent((event) => {
    if (event.name === 'SelectionNotify' || event.name === 'PropertyNotify') void read();
  });
  const { SetSelectionOwner, SelectionWindowDestroy, SelectionClientClose } = fixes.SelectionEventMask;
  fixes.SelectSelectionInput(
    root,
    selection,
    SetSelectionOwner | SelectionWindowDestroy | SelectionClientClose,
  );
  await read();
}

/** Reads the format of freedesktop.org's XSETTINGS specification. Data that is cut short has no more settings. */
export function findTextSetting(settings: Buffer, wanted: string): string | undefined {
  const isBigEndian = settings[0] === 1;
  const number = (at: number, bytes: number): number =>
    at + bytes > settings.length ? 0 : settings[isBigEndian ? 'readUIntBE' : 'readUIntLE'](at, bytes);
  const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;

  // Each has a type, a spare byte, the name's length, the name, a serial number and the value.
  for (let at = HEADER_BYTES; at < settings.length;) {
    const [type, nameBytes] = [settings[at], number(at + 2, 2)];
    const name = settings.toString('latin1', at + 4, at + 4 + nameBytes);
    const valueAt = at + 4 + padded(nameBytes) + 4;
    const textBytes = type === STRING ? number(valueAt, 4) : 0;
    at = valueAt + (type === COLOR ? 8 : 4) + padded(textBytes);
    if (type === STRING && name === wanted && at <= settings.length) {
      return settings.toString('utf8', valueAt + 4, valueAt + 4 + textBytes);
    }
  }
  return undefined;
}
