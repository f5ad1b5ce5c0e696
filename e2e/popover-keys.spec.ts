import type { Locator } from '@playwright/test';
import {
  messagesIn,
  startPulseAudio,
  startSystemBus,
  TWO_MONITORS,
  until,
  type Bar,
  type Desktop,
} from './testbed';
import { startBluez } from './testbed/bluez';
import { startDunst } from './testbed/dunst';
import { startMpv, writeTrack } from './testbed/players';
import { startLogind, startPowerProfiles } from './testbed/power-services';
import { blocksToml } from './testbed/running-status';
import { barBlock, floating, keyboardFocus, openPopup } from './testbed/screen';
import { addSoundDevices } from './testbed/working-day';
import { expect, test } from './panels/fixtures';

const refusal = (text: string) => ({ status: 1, stdout: '', stderr: expect.stringContaining(text) });
const keyOf = (index: number) => String.fromCodePoint('a'.codePointAt(0)! + index);

/** Binds super+a to the first block, super+b to the second, and so on. */
const bindings = (...blocks: string[]) =>
  blocks
    .map((block, at) => `bindsym Mod4+${keyOf(at)} exec --no-startup-id lintel msg popover ${block}\n`)
    .join('');

async function openBy(keys: string, bar: Bar, desktop: Desktop): Promise<Locator> {
  await desktop.key(keys);
  return openPopup(bar);
}

async function closeBy(keys: string, desktop: Desktop, popover: Locator): Promise<void> {
  await desktop.key(keys);
  await until('the popover to close', () => popover.page().isClosed());
}

const CONTROLS = 'button:enabled:visible, input:enabled:visible, [tabindex="0"]:visible';
const focusIn = (controls: Locator) =>
  controls.evaluateAll((all) => all.findIndex((each) => each.matches(':focus-visible')));

const PANELS = {
  cpu_usage: 'cpu',
  memory: 'memory',
  network: 'network',
  disk: 'disk',
  battery: 'battery',
  gpu: 'gpu',
  brightness: 'brightness',
  volume: 'volume',
  microphone: 'microphone',
  media: 'media',
  time: 'clock',
  uptime: 'uptime',
  vpn: 'vpn',
  keyboard: 'keyboard',
  keep_awake: 'keep-awake',
  scratchpad: 'scratchpad',
  bluetooth: 'bluetooth',
  notifications: 'notifications',
  power: 'power',
  power_profile: 'power-profile',
  menu: 'menu',
  mine: 'custom',
};

const MINE = `import { defineBlock } from 'lintel';
export default defineBlock({
  format: 'mine',
  read: () => ({ count: 1 }),
  actions: { go() {} },
  popover: () => [
    { switch: true, label: 'On', action: 'go' },
    { slider: 50, label: 'Level', action: 'go' },
    { list: [{ label: 'Row', action: 'go' }] },
    { buttons: [{ label: 'Go', action: 'go' }] },
  ],
});`;

test.describe('with every block', () => {
  test.use({ desktopOptions: { i3Config: bindings(...Object.keys(PANELS)) } });

  test('a key opens each popover, Tab rings each control, and Escape gives the keyboard back', async ({
    desktop,
    launchBar,
    staged,
  }) => {
    await startPulseAudio(desktop);
    await startSystemBus(desktop);
    const [bluez] = await Promise.all([
      startBluez(desktop),
      startLogind(desktop),
      startPowerProfiles(desktop),
      startDunst(desktop),
      addSoundDevices(desktop),
    ]);
    await bluez.addDevice({ address: 'AA:00:00:00:00:01', name: 'Mouse' });
    startMpv(desktop, writeTrack(desktop, { path: 'one.wav', title: 'One' }));
    staged.setGpu(12);
    desktop.write('.config/lintel/blocks/mine.ts', MINE);
    await desktop.i3(`[id=${await desktop.openWindow('notes')}] move scratchpad`);
    const editor = await desktop.openWindow('editor');
    const extras = { vpn: { format_down: 'none' }, disk: { path: '/' } };
    const blocks = Object.keys(PANELS).map((type) =>
      type === 'menu'
        ? '[[block]]\ntype = "menu"\nentries = [{ label = "Run", command = "true" }]\n'
        : blocksToml({ type, ...extras[type] }),
    );
    const bar = await launchBar({ sysroot: staged.root, config: blocks.join('\n') });
    await expect((await bar.page()).locator('.block')).toHaveCount(blocks.length);

    for (const [index, panel] of Object.values(PANELS).entries()) {
      await test.step(panel, async () => {
        const popover = await openBy(`super+${keyOf(index)}`, bar, desktop);
        await expect(popover.locator('.popover')).toHaveAttribute('data-panel', panel);
        await expect(popover).not.toContainText('Reading…');
        // A second graph comes with its first samples, and brings controls of its own.
        if (['cpu', 'disk', 'battery'].includes(panel)) await popover.locator('.small-graph').waitFor();
        const controls = popover.locator(CONTROLS);
        const [count, first] = [await controls.count(), await focusIn(controls)];
        expect(count > 0).toBe(!['uptime', 'vpn'].includes(panel));
        for (let step = 1; count > 0 && step <= count + 1; step++) {
          await desktop.key('Tab');
          await expect.poll(() => focusIn(controls), { intervals: [10] }).toBe((first + step) % count);
          // A slider's ring is on its thumb, whose style cannot be asked for.
          const focused = popover.locator(':focus');
          if ((await focused.getAttribute('type')) !== 'range')
            await expect(focused).toHaveCSS('outline-style', 'solid');
        }
        await closeBy('Escape', desktop, popover);
        expect(await keyboardFocus(desktop)).toBe(editor);
      });
    }
  });
});

test.describe('on two monitors', () => {
  test.use({
    desktopOptions: { monitors: TWO_MONITORS, i3Config: bindings('time', 'cpu_usage') },
  });

  test('it opens on the focused one, while the key is still down, and the calendar turns', async ({
    desktop,
    launchBar,
  }) => {
    const bar = await launchBar({
      config: blocksToml(
        { type: 'text', text: 'label' },
        { type: 'uptime', hidden: true },
        { type: 'cpu_usage' },
        { type: 'time' },
      ),
      env: { LC_ALL: 'C.UTF-8' },
    });
    await (await bar.page('R')).locator('.block[data-name=time]').waitFor();
    expect(await desktop.lintel('msg', 'popover', 'nope')).toEqual(refusal('no block is named "nope"'));
    expect(await desktop.lintel('msg', 'popover', 'text')).toEqual(refusal('has no popover'));
    expect(await desktop.lintel('msg', 'popover', 'uptime')).toEqual(refusal('the block is hidden'));
    await desktop.i3('focus output R');
    const editor = await desktop.openWindow('editor');

    // i3 has the keyboard grabbed until the key comes up.
    await desktop.run('xset', 'r', 'off');
    await desktop.key('super+a', 'keydown');
    let popover = await openPopup(bar);
    await desktop.key('super+a', 'keyup');
    expect((await floating(desktop, 'popup'))[0]!.x).toBeGreaterThan(1920);
    const title = popover.locator('.calendar-header h3');
    const today = new Date(`1 ${await title.innerText()}`);
    const showsMonth = (offset: number) =>
      expect(title).toHaveText(
        new Date(today.getFullYear(), today.getMonth() + offset).toLocaleDateString('en', {
          month: 'long',
          year: 'numeric',
        }),
      );
    for (const [keys, offset] of [
      ['Next', 1],
      ['shift+Next', 13],
      ['Prior', 12],
      ['Home', 0],
      ['Left Return', 1],
      ['Up space', 0],
    ] as const) {
      await desktop.run('xdotool', 'key', ...keys.split(' '));
      await showsMonth(offset);
    }
    await bar.click(popover.locator('.month'), 4);
    await showsMonth(-1);
    await desktop.run('xdotool', 'click', '--repeat', '3', '5');
    await showsMonth(2);

    await closeBy('super+b', desktop, popover);
    popover = await openPopup(bar);
    await desktop.run('xdotool', 'key', 'Down', 'Right', 'Return');
    await expect(popover.getByRole('button', { name: '1 h', pressed: true })).toBeFocused();
    await closeBy('super+b', desktop, popover);
    expect(await keyboardFocus(desktop)).toBe(editor);

    await desktop.i3('fullscreen enable');
    popover = await openBy('super+a', bar, desktop);
    await desktop.key('Next');
    await expect(popover.getByRole('button', { name: 'Today' })).toBeEnabled();
    await closeBy('Escape', desktop, popover);
    expect(await keyboardFocus(desktop)).toBe(editor);
    expect(await desktop.run('xprop', '-id', `${editor}`, '_NET_WM_STATE')).toContain('FULLSCREEN');
    expect(messagesIn(bar.log())).toEqual([]);
  });
});

for (const mode of ['hide', 'invisible', 'dock']) {
  test.describe(`in ${mode} mode, on another monitor`, () => {
    const monitors = [
      { name: 'L', x: 0, y: 0, width: 500, height: 768 },
      { ...TWO_MONITORS[1]!, x: 500 },
    ];
    const i3Config = `${bindings('memory', 'uptime')}${barBlock(`mode ${mode}\n output L`)}`;
    test.use({ desktopOptions: { monitors, i3Config } });

    test('a hidden bar comes up for a popover, also from behind the overflow button', async ({
      desktop,
      launchBar,
    }) => {
      const fillers = Array.from({ length: 12 }, () => ({ type: 'text', text: 'a wide label' }));
      const bar = await launchBar({
        barId: 'main',
        config: blocksToml({ type: 'memory' }, { type: 'uptime' }, ...fillers, { type: 'time' }),
      });
      const page = await bar.page();
      const id = await bar.windowId(page);
      const isShown = async () => (await desktop.geometry(id)).visible;
      await expect.poll(async () => (await desktop.lintel('msg', 'hide')).status).toBe(0);
      await desktop.i3('focus output R');
      const editor = await desktop.openWindow('editor');
      await expect.poll(isShown).toBe(false);

      const first = await openBy('super+a', bar, desktop);
      await expect(first.locator('.popover')).toHaveAttribute('data-panel', 'memory');
      await expect.poll(isShown).toBe(true);
      await expect(page.locator('.block[data-name=memory]')).toBeHidden();
      await expect(page.locator('.block[data-name=uptime]')).toBeHidden();
      await closeBy('super+b', desktop, first);
      const second = await openPopup(bar);
      await expect(second.locator('.popover')).toHaveAttribute('data-panel', 'uptime');
      await closeBy('Escape', desktop, second);
      await expect.poll(isShown).toBe(false);
      expect(await keyboardFocus(desktop)).toBe(editor);
    });
  });
}
