import { until, type Desktop } from '../testbed';
import { expect, test } from '../fixtures';
import { barBlock, floating, launchTray, middle, openPopup } from '../testbed/screen';
import { menuNode, pixmap, ScriptedItem } from './scripted-item';

const rows = (label, count) =>
  Array.from({ length: count }, (_, index) => menuNode(index + 10, `${label} ${index}`));

/** Opens a menu whose entry "More" lies between two runs of `around` entries. */
async function openMenu(desktop: Desktop, around: number, inside: unknown[]) {
  const bar = await launchTray(desktop);
  const app = new ScriptedItem(desktop, { IconPixmap: pixmap('ffff0000'), Menu: ['o', '/Menu'] });
  const layout = (children) =>
    menuNode(0, '', [...rows('Above', around), menuNode(1, 'More', children), ...rows('Below', around)]);
  app.layout = layout(inside);
  await app.register();
  await bar.click((await bar.page()).locator('.tray-item'), 3);
  const popup = await openPopup(bar);
  const entry = (name) => popup.getByRole('menuitem', { name, exact: true });

  /** Where an entry is on the screen, once the window has taken the menu's size. */
  const placeOf = (name) =>
    until('the window to fit the menu', async () => {
      const [box, [window]] = await Promise.all([bar.screenArea(popup), floating(desktop, 'popup')]);
      return (
        ['x', 'y', 'width', 'height'].every((side) => box[side] === window?.[side]) &&
        bar.screenArea(entry(name))
      );
    });

  /** Clicks the left end of a submenu's entry, which must then still be under the pointer. */
  async function toggle(name, unfolded: boolean) {
    const before = await placeOf(name);
    const x = before.x + 2;
    await desktop.click(x, middle(before)[1]);
    await expect(entry(name)).toHaveAttribute('aria-expanded', String(unfolded));
    const after = await placeOf(name);
    expect(after.y).toBe(before.y);
    expect(after.x).toBeLessThanOrEqual(x);
  }
  return { popup, entry, placeOf, toggle, fill: (children) => app.changeMenu(layout(children)) };
}

for (const edge of ['top', 'bottom']) {
  test.describe(`on a ${edge} bar`, () => {
    const monitors = [{ name: 'L', x: 0, y: 0, width: 800, height: 500 }];
    test.use({ desktopOptions: { monitors, i3Config: barBlock(`position ${edge}`) } });

    test("a submenu's entry stays under the pointer as it unfolds, fills and folds", async ({ desktop }) => {
      const inside = [
        menuNode(2, 'Deeper', rows('A much longer label than any other', 2)),
        ...rows('Inner', 2),
      ];
      const { entry, placeOf, toggle, fill } = await openMenu(desktop, 2, inside);
      await toggle('More', true);
      await toggle('Deeper', true);
      await toggle('Deeper', false);
      const { y } = await placeOf('More');
      fill(rows('Late', 40));
      await expect(entry('Late 39')).toBeAttached();
      expect(await placeOf('More')).toMatchObject({ y });
      await toggle('More', false);
    });

    test('so it does in a scrolled menu, which gives up the spare room when the pointer leaves', async ({
      desktop,
    }) => {
      const { popup, entry, toggle } = await openMenu(desktop, 2, [
        ...rows('Inner', 20),
        menuNode(2, 'Deeper', rows('Leaf', 30)),
        ...rows('Other', 20),
      ]);
      await toggle('More', true);
      const scrollTo = (name, block) =>
        entry(name).evaluate(async (element, where) => {
          element.scrollIntoView({ block: where });
          await new Promise((done) => requestAnimationFrame(done));
        }, block);
      await expect(entry('Deeper')).not.toBeInViewport();
      await scrollTo('Deeper', 'center');
      await toggle('Deeper', true);
      await toggle('Deeper', false);

      // Folded, the menu is too short to be scrolled this far.
      await scrollTo('More', edge === 'top' ? 'start' : 'end');
      await toggle('More', false);
      await desktop.run('xdotool', 'click', '--repeat', '3', edge === 'top' ? '4' : '5');
      await expect(entry(edge === 'top' ? 'Above 0' : 'Below 1')).toBeInViewport({ ratio: 1 });
      await desktop.movePointer(10, 250);
      await expect.poll(async () => (await popup.boundingBox())!.height).toBe(5 * 26 + 10);
    });

    test('a long menu opens at its first entry', async ({ desktop }) => {
      const { entry, placeOf } = await openMenu(desktop, 30, rows('Inner', 1));
      await placeOf('Above 0');
      await expect(entry('Above 0')).toBeInViewport({ ratio: 1 });
    });

    test('the keys enter and leave a submenu', async ({ desktop }) => {
      const { entry } = await openMenu(desktop, 1, rows('Inner', 1));
      for (const key of ['m', 'Right', 'Right']) await desktop.key(key);
      await expect(entry('Inner 0')).toBeFocused();
      await desktop.key('Left');
      await expect(entry('More')).toBeFocused();
      await desktop.key('Left');
      await expect(entry('Inner 0')).toHaveCount(0);
    });
  });
}
