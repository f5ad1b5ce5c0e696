import { expect, test } from '../fixtures';
import { CONFIG } from './scene';

test('swaybar draws lintel status, and follows a saved config', async ({ startSway }) => {
  const clock = (color: string) =>
    `[[block]]\ntype = "time"\nformat = "<span background='${color}'>%H:%M:%S</span>"\nmarkup = "pango"\n`;
  const sway = await startSway({
    config: 'bar {\nstatus_command lintel status\n}',
    files: { [CONFIG]: clock('#12ab34') },
  });
  await sway.middleOf('#12ab34');
  sway.write(CONFIG, clock('#ab1234'));
  await expect.poll(() => sway.findColor('#ab1234')).toBeDefined();
});
