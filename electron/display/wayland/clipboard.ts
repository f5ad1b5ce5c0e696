import { closeSync, writeFile } from 'node:fs';
import { interfaceNamed } from '../../../system/wayland/interfaces';
import type { WaylandObject } from '../../../system/wayland/connection';
import type { Stage } from './stage';

const TEXT_TYPES = ['text/plain;charset=utf-8', 'text/plain', 'UTF8_STRING'];

/** Only the connection that has the keyboard may set the clipboard, and for a popup that is not Chromium's. */
export function openClipboard({ shell: { connection }, seat }: Stage): (text: string) => void {
  const manager = connection.require('wl_data_device_manager');
  let offer: WaylandObject | undefined;
  const device = manager
    .create('get_data_device', 'wl_data_device', seat.object)
    .on('data_offer', (next: bigint) => {
      // Not at once: that would tell a program that its drag across the bar has finished.
      offer?.destroy();
      offer = connection.adopt(next, interfaceNamed('wl_data_offer'), 1);
    });
  return (text) => {
    const source = manager
      .create('create_data_source', 'wl_data_source')
      .on('send', (_type: string, fd: number) => writeFile(fd, text, () => closeSync(fd)))
      .on('cancelled', () => source.destroy());
    for (const type of TEXT_TYPES) source.send('offer', type);
    device.send('set_selection', source, seat.serial);
  };
}
