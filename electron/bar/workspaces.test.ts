import { expect, test } from 'vitest';
import type { WrittenOptions } from '../../blocks/options';
import type { WmState } from '../window-manager/window-manager';
import { readOne } from '../../config/polybar/modules/testing/read';
import type { ButtonAction } from './contract';
import type { Layout } from './layout';
import { effectOf, isTakenByWorkspace } from './mouse';
import { settingsOf } from './settings';
import { modeView, titleView } from './title';
import type { Label } from './workspace-contract';
import { workspaceViews, type ButtonWorkspace } from './workspaces';

const settings = (bar: WrittenOptions) => settingsOf({ bar, alerts: {}, blocks: [] }, undefined);
const workspace = (name: string, more: Partial<ButtonWorkspace> = {}): ButtonWorkspace => ({
  name,
  id: 1,
  output: 'L',
  visible: false,
  focused: false,
  urgent: false,
  ...more,
});
const ALL = [
  workspace('1:web', { focused: true, visible: true }),
  workspace('3', { urgent: true }),
  workspace('mail'),
  workspace('2:code', { output: 'R', visible: true }),
];

const textOf = (view: Label | undefined) =>
  view?.label.map(({ text, icon, programs }) => (programs ? '[*]' : icon ? `[${icon}]` : text)).join('');
const buttons = (bar: WrittenOptions, all = ALL) => workspaceViews(all, 'L', settings(bar), {}).map(textOf);

test('each state has its format, and falls back on the general one', () => {
  const bar = { all_workspaces: true, persistent_workspaces: ['4'], workspace_format: '{number}/{name}' };
  expect(buttons(bar)).toEqual(['1/1:web', '2/2:code', '3/3', '4/4', '-1/mail']);
  const byState = {
    ...bar,
    workspace_format_focused: 'F',
    workspace_format_visible: 'V{output}',
    workspace_format_urgent: 'U',
    workspace_format_empty: 'E',
  };
  expect(buttons(byState)).toEqual(['F', 'VR', 'U', 'E', '-1/mail']);
  expect(buttons(byState, [workspace('4', { focused: true, urgent: true })])).toEqual(['F']);
});

test('only a button with a format is bare, and one without text is left out with its separator', () => {
  const bar = { workspace_format_focused: '', workspace_format_urgent: '!', workspace_separator: '|' };
  expect(
    workspaceViews(ALL, 'L', settings(bar), {}).map(({ name, bare, before }) => [name, bare, before]),
  ).toEqual([
    ['3', true, undefined],
    ['mail', undefined, [{ text: '|' }]],
  ]);
});

test('a label goes by name, then number, then pattern, then the default', () => {
  const workspace_labels = { '*': 'rest', '*e*': 'pattern', 1: 'one', '1:web': 'Web', 'm*i*l': '' };
  const all = ['1:web', '1:new', 'new', 'mail', 'mil', 'ml', 'constructor'].map((name) => workspace(name));
  expect(buttons({ workspace_labels }, all)).toEqual(['Web', 'one', 'pattern', '', '', 'rest', 'rest']);
});

test('a label is a Lucide icon only if it is the name of one, and else a template', () => {
  const workspace_labels = { 1: 'globe', 3: 'www', mail: '{span}mail{end} {name cut=2}' };
  expect(buttons({ workspace_labels })).toEqual(['[globe]', 'www', 'mail m…']);
  expect(buttons({ workspace_labels, workspace_format: ' {label} ' })[0]).toBe(' [globe] ');
});

test('the icons of programs stand where the format says, else at the end', () => {
  expect(buttons({ workspace_icons: true })[1]).toBe('3[*]');
  expect(buttons({ workspace_icons: true, workspace_format: '{name} ' })[1]).toBe('3 [*]');
  expect(buttons({ workspace_format: '{icons}{name}' })[1]).toBe('[*]3');
});

test('a name is never read as a template', () => {
  const name = '{span color=#f00}%name{end} & <';
  const bar = { workspace_format: '{label}', workspace_labels: { '*': '{name}' } };
  expect(workspaceViews([workspace(name)], 'L', settings(bar), {})[0]?.label).toEqual([{ text: name }]);
});

test('names are stripped, and sorted by number or by output', () => {
  const bar = { all_workspaces: true, workspace_strip: 'number' };
  expect(buttons(bar)).toEqual(['web', 'code', '3', 'mail']);
  expect(buttons({ ...bar, workspace_sort: 'output', persistent_workspaces: ['4'] })).toEqual([
    'web',
    '3',
    '4',
    'mail',
    'code',
  ]);
  expect(buttons({ workspace_strip: 'name' })).toEqual(['1', '3', 'mail']);
});

const [LEFT, UP, DOWN] = [1, 4, 5];
test.each([
  [{}, DOWN, undefined, '3'],
  [{}, UP, undefined, undefined],
  [{ workspace_scroll_wrap: true }, UP, undefined, 'mail'],
  [{ workspace_scroll_reverse: true }, UP, undefined, '3'],
  [{ workspace_scroll: 'buttons' }, DOWN, undefined, undefined],
  [{ workspace_scroll: 'buttons' }, DOWN, '', '3'],
  [{ workspace_scroll: 'none' }, DOWN, 'mail', undefined],
  [{}, LEFT, 'mail', 'mail'],
  [{}, LEFT, '', undefined],
  [{ workspace_click: false }, LEFT, 'mail', undefined],
])('with %j, button %i on %j leads to %j', (bar, button, on, target) => {
  const action = { button, workspace: on, released: false } as ButtonAction;
  const effect = effectOf(action, 'L', { workspaces: ALL, settings: settings(bar) } as Layout);
  expect(effect).toEqual(target && { workspace: ALL.find(({ name }) => name === target) });
});

test.each([
  [{}, UP, '1', true],
  [{}, DOWN, undefined, false],
  [{ workspace_scroll: 'none' }, UP, '1', false],
  [{}, LEFT, 'mail', true],
  [{}, 3, 'mail', false],
])("with %j, button %i on %j is kept from the bar's bindings: %j", (bar, button, on, isKept) => {
  const action = { button, workspace: on, released: false } as ButtonAction;
  expect(isTakenByWorkspace(action, 'L', { workspaces: ALL, settings: settings(bar) } as Layout)).toBe(
    isKept,
  );
});

const dockWith = (wm: Partial<WmState>) => ({ wm: { workspaces: ALL, focusedOutput: 'L', ...wm } });

test('the title has a format, and another for no window', () => {
  const bar = { title_format: '<{title cut=9}>', title_format_empty: 'Desktop' };
  const state = dockWith({ focusedWindow: { id: 7, title: '<b>{end}</b>' } });
  expect(
    titleView(state, 'L', settings(bar))
      .label.map(({ text }) => text)
      .join(''),
  ).toBe('<<b>{end}…>');
  expect(textOf(titleView(dockWith({}), 'L', settings(bar)))).toBe('Desktop');
  expect(titleView(state, 'R', settings(bar))).toEqual({ label: [] });
  expect(textOf(titleView(state, 'R', settings({ title_outputs: 'all', title_icon: true })))).toBe(
    '[*]<b>{end}</b>',
  );
});

test("the title's format has the window's class and instance", () => {
  const state = dockWith({ focusedWindow: { id: 7, title: '', class: 'XTerm' } });
  expect(textOf(titleView(state, 'L', settings({ title_format: '{class}/{instance}' })))).toBe('XTerm/');
});

test('an urgent workspace can show on every bar, and keeps its position', () => {
  const bar = { urgent_workspaces: true, workspace_format: '{position}={name}' };
  expect(workspaceViews(ALL, 'R', settings(bar), {}).map(textOf)).toEqual(['4=2:code', '2=3']);
});

test('the mode has a format, which hides it when empty', () => {
  const state = dockWith({ mode: { name: '<b>resize</b>', markup: true } });
  expect(modeView(state, settings({ mode_format: '({mode})' }))).toMatchObject({ bare: true });
  expect(textOf(modeView(state, settings({ mode_format: '({mode})' })))).toBe('(resize)');
  expect(modeView(state, settings({ mode_format: '' }))).toBeUndefined();
});

const DESKTOPS = [
  workspace('web', { id: 0, windowCount: 2, focused: true, visible: true }),
  workspace('2', { id: 1, windowCount: 0 }),
  workspace('1', { id: 2, windowCount: 1 }),
  workspace('2', { id: 3, windowCount: 0, output: 'R', visible: true }),
  workspace('web', { id: 4, windowCount: 1, output: 'R', urgent: true }),
];
const FIXED = { areWorkspacesFixed: true, focusedOutput: 'L', traits: ['monocle', 'locked'] };

test('fixed workspaces keep their order, gain no persistent one, and are told apart by their ids', () => {
  const own = settings({ all_workspaces: true, persistent_workspaces: ['9'], workspace_scroll_empty: false });
  expect(workspaceViews(DESKTOPS, 'L', own, FIXED).map(({ name, state }) => `${name} ${state}`)).toEqual([
    'web focused',
    '2 empty',
    '1 inactive',
    '2 visible',
    'web inactive',
  ]);
  const layout = { workspaces: DESKTOPS, settings: own, areWorkspacesFixed: true } as Layout;
  const effect = (action: object) => effectOf({ released: false, ...action } as ButtonAction, 'L', layout);
  expect(effect({ button: LEFT, workspace: 'web', workspaceId: 4 })).toEqual({ workspace: DESKTOPS[4] });
  expect(effect({ button: DOWN })).toEqual({ workspace: DESKTOPS[2] });
});

test.each([
  ['internal/bspwm', 'label-focused = <%name%> ; label-occupied = %index% ; label-empty =', 'L', '<web>3'],
  ['internal/bspwm', 'label-focused = a ; label-focused-empty = b ; label-urgent = !', 'R', 'b!'],
  [
    'internal/bspwm',
    'pin-workspaces = false ; format = <label-monitor>:<label-state> <label-mode> ; label-monocle = M ; label-locked = X ; label-tiled = T ; label-focused = f ; label-occupied = o ; label-empty = e ; label-urgent = u',
    'R',
    'L:feo MXR:fu',
  ],
  [
    'internal/bspwm',
    'inline-mode = true ; format = <label-state> <label-mode> ; label-monocle = M ; label-focused = f ; label-occupied = o ; label-empty = e',
    'L',
    'fMeo',
  ],
  ['internal/bspwm', 'label-focused = f ; label-urgent = u ; label-dimmed-focused-padding = 1', 'R', ' f u'],
  [
    'internal/bspwm',
    'label-focused = f ; label-dimmed-focused-padding = 1 ; label-occupied = ; label-empty =',
    'L',
    'f',
  ],
  [
    'internal/xworkspaces',
    'label-active = %nwin% ; label-occupied = o ; label-empty = e ; label-urgent = u',
    'L',
    '2eoeu',
  ],
])('%s with %s shows on %s: %s', (type, lines, output, text) => {
  const views = workspaceViews(DESKTOPS, output, settings(readOne(type, lines).config.bar), FIXED);
  const spans = views.flatMap(({ before = [], label, after = [] }) => [...before, ...label, ...after]);
  expect(textOf({ label: spans })).toBe(text);
});
