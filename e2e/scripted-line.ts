import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bar, until, type Desktop, type Session } from './testbed';
import { barBlock } from './workspaces';

/** A status command that prints what the test gives it, and keeps the clicks that it is sent. */
export function scriptedLine(desktop: Session, blocks: object[]) {
  const file = desktop.write('line', `{"version":1,"click_events":true}\n[\n${JSON.stringify(blocks)}\n`);
  const clicks = join(desktop.home, 'clicks');
  return {
    setting: 'status_command tail -n +1 -f ~/line & exec cat > ~/clicks',
    print: (next: object[]) => appendFileSync(file, `,${JSON.stringify(next)}\n`),
    input: () => (existsSync(clicks) ? readFileSync(clicks, 'utf8') : ''),
    clicks() {
      return (this.input().match(/\{.*\}/g) ?? []).map((line) => JSON.parse(line));
    },
  };
}

/** Launches a bar that shows a scripted line, and waits until it is docked. */
export async function showLine(desktop: Desktop, blocks: object[], settings = '', i3Config = '') {
  const line = scriptedLine(desktop, blocks);
  desktop.writeI3Config(`${i3Config}\n` + barBlock(`${line.setting}\n${settings}`));
  await desktop.i3('reload');
  const bar = await Bar.launch(desktop, { barId: 'main' });
  const page = await bar.page();
  await until('the dock', async () =>
    (await desktop.docks()).some(({ windowClass }) => windowClass === 'lintel'),
  );
  return { bar, page, line, block: (name: string) => page.locator(`.block[data-name=${name}]`) };
}
