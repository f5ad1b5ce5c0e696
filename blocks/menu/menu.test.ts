import { expect, test } from 'vitest';
import { ok } from '../../collectors/reading';
import { toToml } from '../../config/convert';
import { errorsOf, read } from '../../config/testing/read-text';
import { joinText } from '../../format/text';
import { configure } from '../testing/configure';
import panel from './panel';

const MENU = '[[block]]\ntype = "menu"\n';
const entries = [
  { label: 'Lock', command: 'i3lock', icon: 'lock' },
  { label: '<b>', command: 'echo "a"' },
];

test.for([
  `entries = [\n{ label = "Lock", command = "i3lock", icon = "lock" }, # first\n{ label = "<b>", Command = 'echo "a"' },\n]`,
  `[[block.entries]]\nlabel = "Lock"\ncommand = "i3lock"\nicon = "lock"\n[[ Block . Entries ]]\nLabel = "<b>"\ncommand = 'echo "a"'`,
])('reads %j, and what it converts that to', (written) => {
  const { config } = read(`${MENU}${written}\n${MENU}[[block.entries]]\nlabel = 2\ncommand = "true"`);
  expect(config.blocks.map(({ options }) => options.entries)).toEqual([
    entries,
    [{ label: '2', command: 'true' }],
  ]);
  expect(read(toToml(config)).config).toEqual(config);
});

test.for([
  ['entries = ["a"]', '3: entries must be a list of tables, such as [{ label = "…", command = "…" }]'],
  ['entries = [{ label = "a", command = "b" }, { label = "c" }]', 'in its table 2: it needs a command'],
  ['entries = [{ label = " ", command = "b" }]', 'it needs a label'],
  [
    'entries = [{ label = "a", command = "b", icno = "c" }]',
    'unknown option "icno" in entries; did you mean "icon"?',
  ],
  ['entries = [{ label = "a", LABEL = "b" }]', 'label is set twice'],
  ['entries = [{ label = "a", command = ["b"] }]', 'command must be a text in quotes, not a list'],
  ['entries = [{ label = "a", command = "b", icon = "lokc" }]', 'icon must be the name of a Lucide icon'],
  [`entries = [${'{ label = "a", command = "b" },'.repeat(101)}]`, 'has 101 tables, and the limit is 100'],
  [
    '[[block.entries]]\nlabel = "a"\ncommand = "b"\nposition = "left"',
    '"position" in entries; it takes label',
  ],
  ['[[block.entries]]\nlabel = "a"\ncommand = b', '5: command has an invalid value'],
  ['entries = []\n[[block.entries]]\nlabel = "a"\ncommand = "b"', '4: "entries" is already set on line 3'],
])('refuses %j', ([written, message]) => {
  expect(errorsOf(MENU + written)).toEqual([expect.stringContaining(message)]);
});

test('the page gets no command, and a number runs only an entry that there is', () => {
  const { options, type } = configure('menu', { entries });
  expect(panel.gather({ options } as any).entries).toEqual([
    { label: 'Lock', icon: { name: 'lock' } },
    { label: '<b>' },
  ]);
  const choose = (entry) => type.actions.choose.run({ options, args: { entry } });
  expect(choose(2)).toEqual({ shell: 'echo "a"' });
  expect(() => choose(3)).toThrow('there is no entry 3; the menu has 2');
});

test.for([
  [{}, ' ', 'MENU'],
  [{ text: '' }, ' ', 'MENU'],
  [{ text: 'Apps' }, 'Apps', undefined],
  [{ icon: false, title: 'Tools' }, 'Tools', undefined],
])('with %j there is something to click', ([options, text, tag]) => {
  const block = configure('menu', options).render(ok({}));
  expect([joinText(block.text), block.tag, block.opensPanel]).toEqual([text, tag, 'at-once']);
});
