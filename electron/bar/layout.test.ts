import { expect, test } from 'vitest';
import { layoutOf } from './layout';
import { effectOf } from './mouse';
import { focusWorkspaceCommand } from '../../system/i3/commands';
import { boundsOf } from './plan';
import { strutOf } from '../display/x11/bar';

const output = (name, x, y, more = {}) => ({
  name,
  active: true,
  primary: false,
  rect: { x, y, width: 1000, height: 600 },
  ...more,
});
const workspace = (name, more = {}) => ({
  name,
  output: 'A',
  visible: false,
  focused: false,
  urgent: false,
  ...more,
});

function layout({
  own = {},
  bar = {},
  outputs = [output('A', 0, 0)],
  workspaces = [],
  earlier = [],
  ...reasons
} = {}) {
  const state = {
    config: { bar: own, alerts: {}, blocks: [] },
    wm: { outputs, workspaces, bar },
    screen: { height: 1200, dpi: 96, scale: 1, yieldsToWindowManager: true },
    heldModifiers: 0,
    holds: 0,
    urgentBlock: false,
    ...reasons,
  };
  return layoutOf(state as any, earlier);
}
function commandFor(...given: Parameters<typeof effectOf>) {
  const { workspace: target } = (effectOf(...given) as any) ?? {};
  return target && focusWorkspaceCommand(target.name, target.id);
}
const labels = (options) =>
  layout(options).page.bars[0].workspaces.map(({ label }) => label.map(({ text }) => text).join(''));

test.each([
  ['1:web', 'web', '1'],
  ['1: web', 'web', '1'],
  ['12mail', 'mail', '12'],
  ['1:2:3', '2:3', '1'],
  ['7', '7', '7'],
  ['7:', '7', '7'],
  ['3:<b>mail</b> &amp; news', 'mail & news', '3'],
  ['4:a < b', 'a < b', '4'],
  ['notes', 'notes', 'notes'],
])('%s is stripped to %s or %s', (name, withoutNumber, withoutName) => {
  const workspaces = [workspace(name)];
  expect(labels({ workspaces, bar: { strip_workspace_numbers: true } })).toEqual([withoutNumber]);
  expect(labels({ workspaces, bar: { strip_workspace_name: true } })).toEqual([withoutName]);
});

test('persistent workspaces fill the gaps in order, unless they exist somewhere', () => {
  const workspaces = [
    workspace('2: web'),
    workspace('10'),
    workspace('notes'),
    workspace('3', { output: 'B' }),
  ];
  expect(labels({ workspaces, own: { persistent_workspaces: ['4', '1', '2', '3', 'Notes'] } })).toEqual([
    '1',
    '2: web',
    '4',
    '10',
    'notes',
  ]);
});

test('of mirrored outputs, the smallest gets the bar', () => {
  const small = output('B', 0, 0, { rect: { x: 0, y: 0, width: 800, height: 600 } });
  expect(layout({ outputs: [output('A', 0, 0), small] }).page.bars.map((bar) => bar.output)).toEqual(['B']);
});

test.each([
  [[], 'B'],
  [['primary'], 'B'],
  [['gone', 'a', 'B'], 'A'],
  [['gone'], undefined],
  [['none'], undefined],
])('tray_output %j puts the tray on %s', (tray_outputs, expected) => {
  const outputs = [output('A', 0, 0), output('B', 1000, 0, { primary: true })];
  expect(layout({ outputs, bar: { tray_outputs } }).page.bars.find((bar) => bar.hasTray)?.output).toBe(
    expected,
  );
});

test('a bar keeps its window until its place changes', () => {
  const earlier = layout().plans;
  expect(layout({ earlier, outputs: [output('A', 0, 0, { primary: true })] }).plans[0].name).toBe(
    earlier[0].name,
  );
  expect(layout({ earlier, own: { position: 'bottom' } }).plans[0].name).not.toBe(earlier[0].name);
});

test('struts count from the edges of the whole screen', () => {
  const struts = (position) =>
    layout({ own: { position }, outputs: [output('A', 0, 0), output('B', 200, 600)] }).plans.map((plan) =>
      strutOf(plan, boundsOf(plan, 30)),
    );
  expect(struts('top')[1]).toEqual([0, 0, 630, 0, 0, 0, 0, 0, 200, 1199, 0, 0]);
  expect(struts('bottom')[0]).toEqual([0, 0, 0, 630, 0, 0, 0, 0, 0, 0, 0, 999]);
});

test.each([
  [{ modifier: 9 }, { heldModifiers: 8 }, false],
  [{ modifier: 9 }, { heldModifiers: 9 | 16 }, true],
  [{ modifier: 0 }, { heldModifiers: 64 }, false],
  [{}, { holds: 1 }, true],
  [{}, { urgentBlock: true }, true],
  [{ hidden_state: 'show' }, { forced: false }, false],
])('in hide mode, %j with %j is visible: %s', (bar, reasons, visible) => {
  expect(layout({ bar: { mode: 'hide', ...bar }, ...reasons }).visible).toBe(visible);
});

test('the page can focus only a workspace that has a button', () => {
  const workspaces = [workspace('a"; exec x')];
  const command = (name) =>
    commandFor({ button: 1, released: false, workspace: name } as any, 'A', layout({ workspaces }));
  expect(command('a"; exec x')).toBe('workspace --no-auto-back-and-forth "a\\"; exec x"');
  expect(command('another')).toBeUndefined();
});

test('a click on the bare bar focuses its output', () => {
  const command = (more) =>
    commandFor({ button: 1, released: false } as any, 'A', layout({ workspaces: [workspace('2', more)] }));
  expect(command({ visible: true })).toBe('workspace --no-auto-back-and-forth "2"');
  expect(command({ visible: true, focused: true })).toBeUndefined();
});

test.each([
  [{ font: 'pango:Sans 10' }, {}, 110, 1, 110 / 96],
  [{ font: 'pango:Sans 10' }, {}, 192, 2, 1],
  [{ font: 'pango:Sans 20px' }, {}, 192, 2, 0.5],
  [{ font: '-misc-fixed-medium-r-normal--13-120-75-75-C-70-iso10646-1' }, {}, 192, 2, 0.5],
  [{ font: 'pango:Sans 20px' }, { font: 'Sans 20px' }, 192, 2, 1],
])('the font of %j under %j at %d dpi and scale %d is sized by %d', (bar, own, dpi, scale, fontScale) => {
  expect(
    layout({ bar, own, screen: { yieldsToWindowManager: true, height: 1200, dpi, scale } }).page.fontScale,
  ).toBe(fontScale);
});

test("blocks know a bar by its output's and its mirrors' names, and the first output stands in for a primary one", () => {
  const outputs = [output('eDP-1', 0, 0), output('Beamer', 0, 0), output('HDMI-1', 1000, 0)];
  expect(layout({ outputs }).page.bars.map(({ outputNames }) => outputNames)).toEqual([
    ['edp-1', 'primary', '*', 'beamer'],
    ['hdmi-1', 'nonprimary', '*'],
  ]);
});
