import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OUTPUT_FORMATS } from '../config/bar-options';
import { COMMANDS, COMMON_FLAGS } from './definition';
import { usageMessage } from './help';
import { UsageError } from './invocation';
import { parseCommandLine } from './parse';

const parse = (line: string) => parseCommandLine(line.split(' ').filter(Boolean));

function refusal(line: string) {
  try {
    parse(line);
  } catch (error) {
    if (error instanceof UsageError) return usageMessage(error);
  }
  return undefined;
}

test.each([
  ['', 'bar', {}, []],
  [
    '-t -V --bar_id=bar-0 --socket=/run/i3',
    'bar',
    { transparency: true, verbose: true, bar_id: 'bar-0', socket: '/run/i3' },
    [],
  ],
  ['-c status status --run-once', 'status', { config: 'status', 'run-once': true }, []],
  ['status -cfile', 'status', { config: 'file' }, []],
  ['snapshot --watch --interval 0.5', 'snapshot', { watch: true, interval: '0.5' }, []],
  ['msg refresh volume', 'msg', {}, ['refresh', 'volume']],
  ['msg action cpu refresh', 'msg', {}, ['action', 'cpu', 'refresh']],
  ['msg action media seek -10 more', 'msg', {}, ['action', 'media', 'seek', '-10', 'more']],
  ['config --help', 'config', { help: true }, []],
  ['help status', 'status', { help: true }, []],
])('"lintel %s" is understood', (line, name, flags, words) => {
  const parsed = parse(line);
  expect([parsed.command.name, parsed.flags, parsed.words]).toEqual([name, flags, words]);
});

test.each([
  ['stauts', 'Did you mean "status"?'],
  ['dash', 'Did you mean "dashboard"?'],
  ['toggle', 'Did you mean "msg toggle"?'],
  ['config chek', 'Did you mean "check"?'],
  ['--confg x', 'Did you mean "--config"?'],
  ['status --output-format i3bat', 'Did you mean "i3bar"?'],
  ['--run-once', 'is a flag of "lintel status"'],
  ['status -c', '-c needs a value'],
  ['status -c --run-once', '-c needs a value'],
  ['status --run-once=yes', 'takes no value'],
  ['msg', 'needs one of: show, hide'],
  ['msg action cpu', 'ACTION is missing: write "lintel msg action BLOCK ACTION [ARGUMENT...]"'],
  ['msg refresh cpu now', 'unexpected argument "now"'],
  ['msg show now', 'unexpected argument "now"'],
  ['config check my.conf', 'write -c my.conf'],
])('"lintel %s" is refused with advice', (line, advice) => {
  expect(refusal(line)).toContain(advice);
});

test('a word that resembles nothing gets no guess', () => {
  expect(refusal('xylophone')).toMatch(/^unknown command "xylophone"\n/);
});

test('every example in the help is a valid command line', () => {
  for (const command of COMMANDS) {
    for (const [line] of command.examples)
      expect(parse(line.replace(/^lintel| \|.*/g, '')).command).toBe(command);
  }
});

test("--output-format offers the config's formats", () => {
  const flag = COMMANDS.flatMap(({ flags }) => flags).find(({ name }) => name === 'output-format');
  expect(flag?.choices).toEqual(OUTPUT_FORMATS);
});

test('any arguments give a command or a usage error', () => {
  const flags = [...COMMON_FLAGS, ...COMMANDS.flatMap((command) => command.flags)];
  const known = [...COMMANDS.map(({ name }) => name), ...flags.map(({ name }) => `--${name}`)];
  const word = fc.oneof(
    fc.string(),
    fc.constantFrom(...known, '--', '-', 'help', '--__proto__', '--constructor'),
  );
  const property = fc.property(fc.array(word, { maxLength: 4 }), (args) => {
    try {
      parseCommandLine(args);
    } catch (error) {
      expect(error).toBeInstanceOf(UsageError);
      expect(usageMessage(error as UsageError)).toContain('--help');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
