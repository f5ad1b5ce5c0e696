import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { processTree, signalAll, startPulseAudio, until } from '../../../e2e/testbed';
import { DEVICE } from '../../../e2e/testbed/bluez';
import { playback, startScriptedPlayer } from '../../../e2e/testbed/players';
import { blocksToml } from '../../../e2e/testbed/running-status';
import type { Shown } from './displays';
import { checkHealth, dockOfI3 } from './health';
import { CONFIG, CONFIG_PATH, LEFT, LINK, OWN_BLOCK_PATH, ownBlock, RIGHT, type Scene } from './scene';

const BURST = 20;
/** Under sway, a bar takes some seconds to notice. */
const LOCKED_MS = 5000;
const POPOVERS = [
  'cpu',
  'memory',
  'disk',
  'network',
  'volume',
  'clock',
  'own',
  'bluetooth',
  'notifications',
  'quick',
] as const;

/** Names never repeat, so that whatever is kept by name shows as growth. */
let serial = 0;
const freshNames = (prefix: string): string[] => Array.from({ length: BURST }, () => `${prefix}${serial++}`);

async function clickWorkspaces(scene: Scene): Promise<void> {
  const { desktop } = scene;
  await desktop.i3('workspace 1');
  await desktop.openWindow();
  for (const edge of ['top', 'bottom'] as const) {
    await desktop.i3('workspace away');
    await scene.seeInBar('away', edge);
    await scene.click('home', edge);
    await until(`the ${edge} bar's button to switch workspaces`, async () => {
      const workspaces = await desktop.i3Query<{ name: string; focused: boolean }[]>('get_workspaces');
      return workspaces.find(({ focused }) => focused)?.name === '1';
    });
    await scene.missInBar('away');
  }
  await desktop.i3('kill');
}

async function waitForWindow(scene: Scene, shown: Shown, isShown: boolean): Promise<void> {
  const what = `the ${shown} to ${isShown ? 'open' : 'close'}`;
  await until(what, async () => (await scene.display.shows(shown)) === isShown);
}

/** Each does its harm, checks that Lintel follows, and leaves the desktop as it found it. */
export const FAULTS: Record<string, (scene: Scene) => Promise<void>> = {
  async 'i3 restart'(scene) {
    const before = dockOfI3(scene)?.pid;
    await scene.desktop.i3(scene.display.restart);
    await until('i3 to replace its bar', () => dockOfI3(scene) && !processTree(before ?? 0).length);
    await checkHealth(scene);
    await clickWorkspaces(scene);
  },

  async 'i3 reload'(scene) {
    // Under sway, that is the restart.
    if (scene.display.restart !== 'reload') await scene.desktop.i3('reload');
    await clickWorkspaces(scene);
  },

  async 'PulseAudio kill'(scene) {
    const { desktop } = scene;
    signalAll(desktop.processes('pulseaudio'), 'SIGKILL');
    await Promise.all([scene.missInBar('volume'), scene.seeInLine('volume', /^$/)]);
    await startPulseAudio(desktop);
    await desktop.run('pactl', 'set-sink-mute', 'speakers', '1');
    await Promise.all([scene.seeInBar('muted'), scene.seeInLine('volume', /muted/)]);
    await desktop.run('pactl', 'set-sink-mute', 'speakers', '0');
    await Promise.all([scene.seeInBar('volume'), scene.seeInLine('volume', /100%/)]);
  },

  async 'interface churn'(scene) {
    const names = [LINK, ...freshNames('v')];
    const add = (name: string, index: number): string =>
      `link add ${name} up type veth peer name p${name}\nlink set p${name} up\naddress add 10.0.${index}.1/24 dev ${name}`;
    await scene.network.ip(names.map(add).join('\n'));
    await Promise.all([scene.seeInBar('linkUp'), scene.seeInLine('ethernet', /up/)]);
    await scene.network.ip(names.map((name) => `link delete ${name}`).join('\n'));
    await Promise.all([scene.seeInBar('linkDown'), scene.seeInLine('ethernet', /down/)]);
  },

  async 'monitor churn'(scene) {
    for (const monitors of scene.display.churn(LEFT, RIGHT)) {
      scene.monitors = monitors;
      await scene.display.setMonitors(monitors);
      await checkHealth(scene);
    }
  },

  async 'config saves'(scene) {
    scene.desktop.write(CONFIG_PATH, `${CONFIG}[[block`);
    await Promise.all([scene.seeInBar('configError'), scene.seeInLine('lintel', /./)]);
    scene.desktop.write(
      CONFIG_PATH,
      CONFIG.replace('echo on', `echo ${serial++}`) + blocksToml({ type: 'load' }),
    );
    await Promise.all([scene.seeInBar('added'), scene.seeInLine('load', /\d/)]);
    scene.desktop.write(CONFIG_PATH, CONFIG);
    await Promise.all([scene.missInBar('added'), scene.seeInLine('load', /^$/)]);
  },

  async 'own block saves'(scene) {
    const label = `own${serial++}`;
    scene.desktop.write(OWN_BLOCK_PATH, ownBlock(label));
    await scene.seeInLine('own', new RegExp(`^${label} `));
  },

  async 'player churn'(scene) {
    const player = await startScriptedPlayer(scene.desktop, `p${serial++}`, playback('Playing', 'first'));
    await scene.seeInBar('media');
    for (const title of freshNames('song')) {
      player.set(playback('Playing', title));
      await scene.seeInLine('media', new RegExp(title));
    }
    player.close();
    await Promise.all([scene.missInBar('media'), scene.seeInLine('media', /^$/)]);
  },

  async 'services and layouts'(scene) {
    const { desktop, services } = scene;
    for (const isOn of [true, false]) {
      await services.bluez.update(services.headset, DEVICE, { Connected: ['b', isOn] });
      await scene.seeInLine('bluetooth', isOn ? /Headset/ : /^(?!.*Headset)/);
      await services.profiles.set({ ActiveProfile: ['s', isOn ? 'performance' : 'balanced'] });
      await scene.seeInLine('power_profile', isOn ? /performance/i : /balanced/i);
      await services.logind.setInhibitors(
        ...(isOn ? [['sleep', `Job ${serial++}`, 'Copying', 'block']] : []),
      );
      await desktop.run('dunstctl', 'set-paused', String(isOn));
      await scene.seeInLine('notifications', isOn ? /paused/ : /^(?!.*paused).*\d/);
      await scene.display.setLayout(isOn ? 'fr' : 'us');
      await scene.seeInLine('keyboard', isOn ? /fr/i : /us/i);
    }
  },

  async tooltips(scene) {
    for (const block of ['cpu', 'clock'] as const) {
      const { x, y } = await scene.seeInBar(block);
      await scene.desktop.movePointer(x, y);
      await waitForWindow(scene, 'tooltip', true);
      await scene.movePointerAway();
      await waitForWindow(scene, 'tooltip', false);
    }
  },

  async popovers(scene) {
    for (const block of POPOVERS) {
      await scene.click(block);
      await until(`the ${block} popover`, () => scene.display.shows('popup'));
      await until('the popover to take the keyboard', scene.display.hasPopupTheKeys);
      await scene.movePointerAway();
      await scene.desktop.key('Escape');
      await waitForWindow(scene, 'popup', false);
    }
  },

  async dashboard(scene) {
    for (const isShown of [true, false]) {
      await scene.click('dashboard');
      await waitForWindow(scene, 'dashboard', isShown);
      if (isShown) for (const workspace of ['away', '1']) await scene.desktop.i3(`workspace ${workspace}`);
    }
  },

  async 'screen lock'(scene) {
    const [program, ...args] = scene.display.locker;
    const locker = scene.desktop.spawn(program, args);
    await scene.missInBar('clock');
    await sleep(LOCKED_MS);
    // It unlocks swaylock, and ends i3lock.
    locker.kill('SIGUSR1');
    await scene.seeInBar('clock');
  },

  async 'workspace and title churn'(scene) {
    const { desktop } = scene;
    for (const name of freshNames('w')) await desktop.i3(`workspace ${name}`);
    await desktop.i3('workspace 1');
    const retitle = `for name in ${freshNames('t').join(' ')}; do printf '\\033]2;%s\\007' $name; sleep 0.05; done`;
    const [terminal, ...args] = scene.display.terminal;
    await once(desktop.spawn(terminal, [...args, retitle]), 'exit');
    await clickWorkspaces(scene);
  },
};
