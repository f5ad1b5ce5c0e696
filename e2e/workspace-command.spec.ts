import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from './fixtures';
import { barBlock, focusedWorkspace } from './workspaces';

test.use({
  desktopOptions: { i3Config: barBlock('separator_symbol "stand-in:tail -n1 -f list"') },
});

/** i3 4.22 has no `workspace_command`, so this passes its messages on with another setting of that length renamed. */
async function asNewerI3(desktop) {
  const socket = join(desktop.home, 'run/newer-i3.sock');
  const server = createServer((client) => {
    const i3 = connect(desktop.i3Socket).on('error', () => client.destroy());
    client.on('error', () => i3.destroy()).pipe(i3);
    i3.on('data', (chunk) => {
      const renamed = chunk
        .toString('latin1')
        .replace('"separator_symbol":"stand-in:', '"workspace_command":"        ');
      client.write(renamed, 'latin1');
    });
  });
  await once(server.listen(socket).unref(), 'listening');
  return socket;
}

test('a workspace_command gives the buttons, and i3 does while it prints nonsense', async ({
  desktop,
  launchBar,
}) => {
  await desktop.i3('open; workspace 2');
  const [{ id }] = await desktop.i3Query<{ id: number }[]>('get_workspaces');
  const list = desktop.write(
    'list',
    `${JSON.stringify([{ name: 'new' }, { id, name: '<b>one</b>', urgent: true }])}\n`,
  );
  const bar = await launchBar({ barId: 'main', socket: await asNewerI3(desktop) });
  const buttons = (await bar.page()).locator('.workspace');
  await expect(buttons).toHaveText(['new', 'one']);
  await expect(buttons.last()).toHaveAttribute('data-urgent');
  await expect.poll(() => desktop.docks()).toHaveLength(1);
  await bar.click(buttons.last());
  await expect.poll(() => focusedWorkspace(desktop)).toBe('1');
  await bar.click(buttons.first());
  await expect.poll(() => focusedWorkspace(desktop)).toBe('new');

  appendFileSync(list, '[{"name":7}]\n');
  await expect(buttons).toHaveText(['1', 'new']);
  await expect.poll(() => bar.log()).toContain('workspace_command printed a bad line');

  desktop.writeI3Config(barBlock());
  await desktop.i3('reload');
  await expect.poll(() => desktop.processes('tail')).toEqual([]);
});
