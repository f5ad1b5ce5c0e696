import { join } from 'node:path';
import { startSystemBus, type Desktop } from '../e2e/testbed';
import { startBluez } from '../e2e/testbed/bluez';
import { startDunst } from '../e2e/testbed/dunst';
import { playback, startScriptedPlayer } from '../e2e/testbed/players';
import { startLogind, startPowerProfiles } from '../e2e/testbed/power-services';
import { CARD, NM, ROOT, startNetworkManager } from '../e2e/testbed/wifi/network-manager';

/** The services of a laptop in use, for a picture of the quick settings. Returns a function that ends the music. */
export async function stageServices(desktop: Desktop): Promise<() => void> {
  await startSystemBus(desktop);
  const cover = join(desktop.home, 'cover.png');
  const moon = ['-fill', '#f6e3b4', '-draw', 'circle 120,64 120,92'];
  await desktop.run('convert', '-size', '176x176', 'gradient:#2b2f77-#d77fb0', ...moon, cover);
  const track = playback('Playing', 'Clair de lune', {
    'xesam:artist': ['as', ['Debussy']],
    'mpris:artUrl': ['s', `file://${cover}`],
  });
  const [player, bluez, network] = await Promise.all([
    startScriptedPlayer(desktop, 'mpv', track),
    startBluez(desktop),
    startNetworkManager(desktop, [{ name: 'Harbour', password: 'staged only', saved: true, percent: 85 }]),
    startLogind(desktop),
    startPowerProfiles(desktop),
    startDunst(desktop),
  ]);
  await bluez.addDevice({ address: 'AA:00:00:00:00:01', name: 'Headphones', kind: 'audio-headphones' });
  const [profile] = network.objects[CARD]?.[`${NM}.Device`].AvailableConnections ?? [];
  network.methods['ActivateConnection']?.({ path: ROOT, sender: '' }, profile);
  network.addProfile('wireguard', 'Office');
  return player.close;
}
