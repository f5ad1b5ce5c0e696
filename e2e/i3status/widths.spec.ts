import { Bar } from '../testbed';
import { expect, test } from '../fixtures';

const I3STATUS = `order += "time"
order += "load"
time { format = "x" min_width = 200 separator_block_width = 50 }
`;

test("at 192 dpi an i3status config's widths are device pixels, also once it is converted", async ({
  startDesktop,
}) => {
  const desktop = await startDesktop({ dpi: 192 });
  const converted = await desktop.lintel('config', 'convert', '-c', desktop.write('i3status.conf', I3STATUS));
  for (const config of [I3STATUS, converted.stdout]) {
    const bar = await Bar.launch(desktop, { config });
    const page = await bar.page();
    const widthOf = async (selector: string) => (await bar.screenArea(page.locator(selector).first())).width;
    await expect.poll(() => widthOf('.block[data-name=time]')).toBe(200);
    await expect.poll(() => widthOf('.gap')).toBe(50);
    await bar.quit();
  }
});
