import { join } from 'node:path';
import { startSystemBus, type Desktop } from '../e2e/testbed';
import { startBluez } from '../e2e/testbed/bluez';
import { startDunst } from '../e2e/testbed/dunst';
import { MockService, variants } from '../e2e/testbed/mock-service';
import { playback, startScriptedPlayer } from '../e2e/testbed/players';
import { startLogind, startPowerProfiles } from '../e2e/testbed/power-services';

const NM = 'org.freedesktop.NetworkManager';
const [ROOT, SETTINGS] = ['/org/freedesktop', '/org/freedesktop/NetworkManager/Settings'];
const [DEVICE_ACTIVATED, INFRASTRUCTURE, WPA_PSK] = [100, 2, 0x100];

/** NetworkManager on a Wi-Fi network, with a VPN profile that is off. */
async function stageNetwork(desktop: Desktop, ssid: string): Promise<void> {
  const mock = await MockService.start(desktop, NM, ['--template', 'networkmanager']);
  const card = await mock.call(ROOT, 'AddWiFiDevice', 'ssi', 'wlan0', 'wlan0', DEVICE_ACTIVATED);
  const radio = ['02:00:00:00:00:01', INFRASTRUCTURE, 2437, 54_000, 85, WPA_PSK];
  const point = await mock.call(ROOT, 'AddAccessPoint', 'ssssuuuyu', card, 'point', ssid, ...radio);
  await mock.call(
    card,
    'AddProperties',
    'sa{sv}',
    `${NM}.Device.Wireless`,
    variants({ ActiveAccessPoint: ['o', point] }),
  );
  const connection = variants({ id: ['s', 'Office'], type: ['s', 'wireguard'] });
  await mock.call(SETTINGS, `${NM}.Settings.AddConnection`, 'a{sa{sv}}', { connection });
}

/** The services of a laptop in use, for a picture of the quick settings. Returns a function that ends the music. */
export async function stageServices(desktop: Desktop): Promise<() => void> {
  await startSystemBus(desktop);
  const cover = join(desktop.home, 'cover.png');
  const moon = ['-fill', '#f6e3b4', '-draw', 'circle 120,64 120,92'];
  await desktop.run('convert', '-size', '176x176', 'gradient:#2b2f77-#d77fb0', ...moon, cover);
  const track = playback('Playing', 'Rêverie', {
    'xesam:artist': ['as', ['Debussy']],
    'mpris:artUrl': ['s', `file://${cover}`],
  });
  const [player, bluez] = await Promise.all([
    startScriptedPlayer(desktop, 'mpv', track),
    startBluez(desktop),
    stageNetwork(desktop, 'Harbour'),
    startLogind(desktop),
    startPowerProfiles(desktop),
    startDunst(desktop),
  ]);
  await bluez.addDevice({ address: 'AA:00:00:00:00:01', name: 'Headphones', kind: 'audio-headphones' });
  return player.close;
}
