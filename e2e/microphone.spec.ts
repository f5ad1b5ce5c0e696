import { once } from 'node:events';
import { until } from './testbed';
import { closePopover, openPopover } from './testbed/panels';
import { SOUND_SERVERS } from './testbed/pipewire';
import { addMicrophone, play, record } from './testbed/sound';
import { expect, test } from './fixtures';
import { accessibilityFaults } from './panels/fixtures';
import { clickAndLeave } from './services/bar';

const [RIGHT, DOWN] = [3, 5];
const CONFIG = `[bar]
interval = 86400
[[block]]
type = "microphone"
name = "lamp"
hide_when = "not recording"
[[block]]
type = "microphone"
[[block]]
type = "volume"
`;

for (const [name, startServer] of Object.entries(SOUND_SERVERS))
  test(`${name}: the microphone names who records, and the volume popover moves each program`, async ({
    desktop,
    launchBar,
  }) => {
    const server = await startServer(desktop);
    for (const description of ['Desk', 'Headset']) await addMicrophone(desktop, description);
    await desktop.run('pactl', 'set-default-source', 'desk');
    const bar = await launchBar({ config: CONFIG });
    const page = await bar.page();
    const [block, lamp] = ['microphone', 'lamp'].map((id) => page.locator(`.block[data-name=${id}]`));
    const pactl = (...args: string[]) => expect.poll(() => desktop.run('pactl', ...args));
    await expect(block).toHaveText('100%');

    const mixer = desktop.spawn('pavucontrol');
    await pactl('list', 'source-outputs').toMatch(/Peak detect[^]*Source Output[^]*Peak detect/);
    await clickAndLeave(bar, desktop, block, DOWN);
    await expect(block).toHaveText('95%');
    await expect(lamp).toHaveCount(0);
    const call = record(desktop, '<b>Call</b>', 'desk');
    await expect(lamp).toHaveText('REC <b>Call</b> 95%');
    await expect(lamp).toHaveAttribute('data-state', 'degraded');
    mixer.kill();
    await clickAndLeave(bar, desktop, lamp, RIGHT);
    await expect(lamp).toHaveText('muted');
    await until('the mixer to go', () => desktop.processes('pavucontrol').length === 0);

    const popover = await openPopover(bar, 'microphone');
    await expect(popover.locator('.recorder bdi')).toHaveText(['<b>Call</b>']);
    call.kill();
    await expect(popover).toContainText('No program is recording.');
    await expect(lamp).toHaveCount(0);
    await bar.click(popover.getByRole('button', { name: 'Headset' }));
    // In this order: PipeWire does not tell of a new default while another client, such as pactl, connects.
    await expect(block).toHaveText('100%');
    await pactl('get-default-source').toBe('headset');
    await bar.click(popover.getByRole('slider'));
    await desktop.key('Left');
    await pactl('get-source-volume', 'headset').toContain(' 49% ');
    expect(await accessibilityFaults(popover.page())).toEqual([]);
    await closePopover(desktop, popover);

    const volume = await openPopover(bar, 'volume');
    const radio = play(desktop, 'Radio', '<i>News</i>');
    await expect(volume.locator('.program')).toHaveText(['Radio<i>News</i>100%']);
    play(desktop, 'Game', 'Playback');
    await expect(volume.locator('.program')).toHaveCount(2);
    await bar.click(volume.getByRole('slider', { name: 'Volume of Radio' }));
    await bar.click(volume.getByRole('button', { name: 'Mute Game' }));
    await expect(volume.locator('.program')).toHaveText(['Radio<i>News</i>50%', 'GameMuted']);
    await pactl('list', 'sink-inputs').toMatch(
      /Mute: no\s+Volume:[^\n]* 50% [^]*Mute: yes\s+Volume:[^\n]* 100% /,
    );
    expect(await accessibilityFaults(volume.page())).toEqual([]);
    radio.kill();
    await expect(volume.locator('.program')).toHaveText(['GameMuted']);
    await closePopover(desktop, volume);

    server.kill('SIGKILL');
    await once(server, 'exit');
    await expect(block).toHaveCount(0);
    await startServer(desktop);
    await addMicrophone(desktop, 'Laptop');
    record(desktop, 'Again', 'laptop');
    await expect(lamp).toHaveText('REC Again 100%');
  });
