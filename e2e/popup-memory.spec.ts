import { expect, test } from './fixtures';
import { pointAt } from './testbed/panels';
import { blocksToml } from './testbed/running-status';
import { hasClosed } from './testbed/screen';

const TOOLTIPS = 6;

test('tooltips that a workspace switch has closed leave memory', async ({ desktop, launchBar }) => {
  const bar = await launchBar({ config: blocksToml({ type: 'uptime' }) });
  const documents = () =>
    bar.inMain(async ({ webContents }) => {
      const tools = webContents
        .getAllWebContents()
        .find((page) => page.getURL().includes('bar.html'))!.debugger;
      tools.attach();
      await tools.sendCommand('HeapProfiler.collectGarbage');
      return (await tools.sendCommand('Memory.getDOMCounters').finally(() => tools.detach())).documents;
    });
  const button = (await bar.page()).getByRole('button', { name: 'Dashboard' });
  const before = await documents();
  for (let count = 0; count < TOOLTIPS; count++) {
    await pointAt(bar, desktop, button);
    const tooltip = (await bar.pageWith('.tooltip')).locator('.tooltip');
    await bar.screenArea(tooltip);
    await desktop.i3(`workspace ${count + 2}`);
    await expect.poll(() => hasClosed(tooltip)).toBe(true);
    await desktop.movePointer(0, 300);
  }
  // React keeps the last ones that it has drawn.
  await expect.poll(documents).toBeLessThanOrEqual(before + 2);
});
