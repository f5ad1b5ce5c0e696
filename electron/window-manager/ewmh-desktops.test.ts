import { expect, test } from 'vitest';
import { desktopsOf } from './ewmh-desktops';

const monitors = ['L', 'R'].map((name, at) => ({
  name,
  rect: { x: 1000 * at, y: 0, width: 1000, height: 600 },
}));
const client = (id, workspace, more = {}) => ({ id, workspace, title: `w${id}`, names: {}, ...more });

function stateOf(corners, { active, ...facts }: any) {
  const viewports = corners.map((x) => ({ x, y: 0 }));
  const root = { names: ['a', 'b', 'c', 'd'], current: facts.recent[0], viewports, active };
  return desktopsOf({ root, monitors, clients: [], ...facts });
}

test('without a report, each monitor shows the desktop that was last current there', () => {
  const { workspaces, focusedOutput } = stateOf([0, 0, 1000, 1000], { recent: [1, 0, 3, 2] });
  expect(workspaces.map(({ output, visible }) => `${output}${visible ? '*' : ''}`)).toEqual([
    'L',
    'L*',
    'R',
    'R*',
  ]);
  expect(focusedOutput).toBe('L');
});

test('desktops with one corner span all monitors, and the focus is where the active window is', () => {
  const facts = { recent: [1, 0], clients: [client(7, 1)], active: 7, activeCentre: { x: 1500, y: 9 } };
  const { workspaces, focusedOutput } = stateOf([0, 0, 0, 0], facts);
  expect(workspaces.map(({ output, visible }) => [output, visible])).toEqual(
    [false, true, false, false].map((visible) => [undefined, visible]),
  );
  expect(focusedOutput).toBe('R');
});

test("a desktop environment's wallpaper is no window", () => {
  const clients = [client(7, 0, { isFurniture: true }), client(8, 1, { isUrgent: true })];
  const { workspaces, focusedWindow } = stateOf([], { recent: [0], clients, active: 7 });
  expect(workspaces.slice(0, 2)).toMatchObject([
    { windowCount: 0, urgent: false },
    { windowCount: 1, urgent: true },
  ]);
  expect(focusedWindow).toBeUndefined();
});
