import { expect, test } from 'vitest';
import { absent, failed, ok } from '../collectors/reading';
import { joinText } from '../format/text';
import { Button } from './block';
import { blockTypes } from './registry';
import { configure } from './testing/configure';

const charge = (percent, state = 'discharging') =>
  ok({ percent, state, secondsLeft: percent * 60, watts: null, batteries: [] });
const battery = (options, reading, bar = {}) => configure('battery', options, bar).render(reading);

test("a condition replaces the block's own rule for its state, and the worst state counts", () => {
  const options = { degraded_when: 'percentage < 50', good_when: 'percentage > 5' };
  expect([90, 40, 10].map((percent) => battery(options, charge(percent)).state)).toEqual([
    'good',
    'degraded',
    'bad',
  ]);
  expect(battery({ bad_when: 'remaining < 5 min' }, charge(10)).state).toBe('normal');
});

test('a battery that gives only a word is bad while it warns and drains', () => {
  const stateOf = (more) =>
    battery({}, ok({ ...charge(0).value, percent: null, secondsLeft: null, ...more })).state;
  expect([{}, { warning: 'low' }, { warning: 'low', state: 'charging' }].map(stateOf)).toEqual([
    'normal',
    'bad',
    'normal',
  ]);
});

test("each state has its format, colours and icon; bad wins over the type's own states", () => {
  const options = {
    format_discharging: 'D %percentage',
    format_bad: 'B %percentage',
    color: '#111111',
    color_charging: '#222222',
    background: '#333333',
    background_bad: '#444444',
    icon_charging: '⚡',
  };
  const blocks = [charge(50), charge(5), charge(50, 'charging')].map((reading) => battery(options, reading));
  expect(
    blocks.map((block) => [joinText(block.text), block.color, block.background, block.icon.name]),
  ).toEqual([
    ['D 50%', '#111111', '#333333', 'battery'],
    ['B 5%', undefined, '#444444', 'battery'],
    ['50%', '#222222', '#333333', 'glyph'],
  ]);
  expect(blocks[2].tag).toBe('⚡');
});

test("a link that is down keeps its own text, whatever the user's states say", () => {
  const options = { format_down: '%interface down', format_bad: 'weak', good_when: 'not ip' };
  const block = configure('ethernet', options).render(ok({ name: 'eth0', up: false, address: null }));
  expect([joinText(block.text), block.state]).toEqual(['eth0 down', 'bad']);
});

test('a condition hides the block, but never its error', () => {
  const options = { hide_when: 'full or state == bad', format_down: 'none' };
  const readings = [charge(100, 'full'), charge(5), charge(50), absent('none'), failed('broken')];
  expect(readings.map((reading) => battery(options, reading) !== undefined)).toEqual([
    false,
    false,
    true,
    true,
    true,
  ]);
});

test('a tooltip is a format, and an own icon gives way to that of an error', () => {
  const options = {
    tooltip: '{state}: {remaining unit=min}',
    icon: 'coffee',
    format: 'x',
  };
  expect(battery(options, charge(10))).toMatchObject({ tooltip: 'bad: 10 min', icon: { name: 'coffee' } });
  expect(battery(options, failed('broken'))).toMatchObject({
    tooltip: 'Battery: broken',
    icon: { name: 'alert' },
  });
  expect(battery({ tooltip: '' }, charge(10)).tooltip).toBeUndefined();
});

test('every value has both spellings', () => {
  const format = '%full %charging %state {percentage}';
  expect(joinText(battery({ format }, charge(50)).text)).toBe('no no normal 50%');
});

test("a battery's icon changes in steps that can be seen", () => {
  const [before, after, lower] = [80.4, 79, 70].map((percent) => battery({}, charge(percent)).icon);
  expect(after).toEqual(before);
  expect(lower).not.toEqual(before);
});

test("a script's number can be a gauge, and its label stays the user's", () => {
  const options = { label: '<', format_output: '%label{output gauge=4 fill=#}' };
  const block = configure('command', options).render(ok({ output: '50%\n', failure: null }));
  expect(block.text).toEqual(['<', '##░░']);
});

test('a binding is found on the span, then among the buttons, the commands and the defaults', () => {
  const block = configure('volume', {
    format: "{span scroll_up='up 1'}{span click=toggle_mute}a{end}{end}",
    on_scroll_down: 'one',
    on_middle_click: 'two',
    buttons: { middle: 'run three', 'Shift+ctrl+scroll_up': 'set 100', 9: 'none' },
  });
  const of = (button, span?, modifiers?) => block.bindingFor({ button, modifiers }, span);
  expect([of(Button.left, 'format:0'), of(Button.scrollUp, 'format:0')]).toEqual([
    { action: 'toggle_mute', words: [] },
    { action: 'up', words: ['1'] },
  ]);
  expect([of(Button.middle, 'format:0'), of(Button.scrollDown), of(9), of(8, 'constructor')]).toEqual([
    { shell: 'three' },
    { shell: 'one' },
    'none',
    undefined,
  ]);
  expect(of(Button.scrollUp, undefined, ['Mod2', 'Control', 'Shift']).words).toEqual(['100']);
  expect(of(Button.scrollUp, undefined, ['Shift'])).toEqual({ action: 'up', words: [] });
});

test.for([
  [{}, 'at-once', undefined],
  [{ format_alt: 'x' }, 'when-told', 'popover'],
  [{ buttons: { 'shift+left': 'refresh' } }, 'when-told', undefined],
  [{ on_click: 'x' }, undefined, undefined],
] as const)('with %j the popover opens %s', ([options, opensPanel, onRight]) => {
  const block = configure('battery', options);
  expect([block.render(charge(50)).opensPanel, block.bindingFor({ button: Button.right })?.action]).toEqual([
    opensPanel,
    onRight,
  ]);
});

test.for(Object.keys(blockTypes))("%s's own formats compile, and its buttons name its actions", (type) => {
  const block = configure(type);
  expect(block.compiled.faults).toEqual([]);
  const known = ['popover', 'refresh', ...Object.keys(block.type.actions ?? {})];
  for (const { action } of Object.values<any>(block.compiled.buttons)) expect(known).toContain(action);
});

test('the battery drops the spaces at its ends, but not the room that a template asks for', () => {
  const shown = (format) => joinText(battery({ format }, charge(50)).text);
  expect(shown(' {percentage} {consumption}')).toBe('50%');
  expect(shown('{percentage width=3}')).toBe('\u200750%');
  expect(shown('{span width=5}{status}{end}')).toBe('BAT  ');
  expect(shown('{status}{gap 4}')).toBe('BAT ');
});

test('a block whose type has thrown keeps its width, separator and colour for the bad state', () => {
  const options = { min_width: 80, align: 'right', separator: false, separator_block_width: 3 };
  const block = configure('memory', options, { color_bad: '#123456' }).renderFault(new Error('broken'));
  expect(joinText(block.text)).toBe('Memory: broken');
  expect(block).toMatchObject({
    minWidth: 80,
    align: 'right',
    separator: false,
    separatorBlockWidth: 3,
    color: '#123456',
  });
});
