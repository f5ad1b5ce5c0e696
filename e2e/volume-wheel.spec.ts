import { startPulseAudio } from './testbed';
import { expect, test } from './fixtures';

test('the wheel on the bar takes no channel past the limit', async ({ desktop, launchBar }) => {
  await startPulseAudio(desktop);
  await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', '0%', '60%');
  const bar = await launchBar({ config: '[[block]]\ntype = "volume"\n' });
  const volume = (await bar.page()).locator('.block[data-name=volume]');
  await expect(volume).toHaveText('30%');
  await bar.click(volume, 4);
  await desktop.run('xdotool', 'click', '--repeat', '20', '--delay', '10', '4');
  // Muting comes after the last step.
  await bar.click(volume, 3);
  await expect(volume).toHaveAttribute('data-icon', 'volume-muted');
  const levels = await desktop.run('pactl', 'get-sink-volume', '@DEFAULT_SINK@');
  expect(levels.match(/\d+%/g)).toEqual(['0%', '100%']);
});
