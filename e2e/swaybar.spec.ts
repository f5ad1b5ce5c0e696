import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { AS_USER, copyLintelHome, giveHomeToUser, until } from './testbed';
import { expect, test } from './fixtures';

test('swaybar draws lintel status, and follows a saved config', async ({ session }) => {
  const lintelConfig = (color: string) =>
    session.write(
      '.config/lintel/config.toml',
      `[[block]]\ntype = "time"\nformat = "<span background='${color}'>%H:%M:%S</span>"\nmarkup = "pango"\n`,
    );
  lintelConfig('#12ab34');
  const swayConfig = session.write(
    'sway.conf',
    'xwayland disable\noutput * mode 800x600\nbar {\nposition top\nstatus_command lintel status\n}\n',
  );
  // sway runs only as an ordinary user.
  await copyLintelHome(session);
  await giveHomeToUser(session);
  session.spawn('sh', ['-c', `exec ${AS_USER} sway --config ${swayConfig}`], {
    env: { WLR_BACKENDS: 'headless', WLR_RENDERER: 'pixman', WLR_LIBINPUT_NO_DEVICES: '1' },
  });
  const socket = () => readdirSync(join(session.home, 'run')).find((name) => /^wayland-\d+$/.test(name));
  session.env.WAYLAND_DISPLAY = await until('sway', socket);

  const colorsInBar = () =>
    session.run('sh', '-c', 'grim -g "600,0 200x20" -t ppm - | convert - -depth 8 -unique-colors txt:-');
  await until('the block', async () => (await colorsInBar()).includes('#12AB34'));
  lintelConfig('#ab1234');
  await expect.poll(colorsInBar).toContain('#AB1234');
});
