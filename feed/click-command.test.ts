import { expect, onTestFinished, test, vi } from 'vitest';
import { joinText } from '../format/text';
import { runClickCommand } from './click-command';
import { ConfigNotice } from './notice';

function told(commands: string[], shell?: string): Promise<string> {
  return new Promise((tell) => {
    const run = (at: number) =>
      void (
        commands[at] &&
        runClickCommand(commands[at], { shell, click: undefined, tell, ended: () => run(at + 1) })
      );
    run(0);
  });
}

test.for([
  ['no-such a 2>&-', 'not found: no-such'],
  ['no-such 2>&- &', 'not found: no-such'],
  ['A=b nohup ~/no-such >/dev/null 2>&1 &', 'not found: ~/no-such'],
  ['no-such "a|b" 2>&- | cat', 'not found: no-such'],
  ['true; no-such 2>&-; true', 'not found: no-such'],
  ['true && no-such 2>&-', 'not found: true && no-such 2>&-'],
  ['/dev/null 2>&-', 'cannot be run: /dev/null'],
])('%s is told', async ([command, message]) => {
  expect(await told([command])).toContain(`Command ${message}`);
});

test('so is a missing shell', async () => {
  expect(await told(['true'], 'no-such-shell')).toBe('Command not found: no-such-shell');
});

test('a command that fails, or provides for a missing program, is not', async () => {
  const quiet = [
    'false',
    'no-such 2>&- || true',
    'type no-such >/dev/null && no-such; true',
    `echo 'a; b' "c | d" e\\;f >/dev/null 2>&1 &`,
    'f() { :; }; f',
    'for a in b; do :; done; if true; then A=b; fi',
    'cd /bin; ./true',
  ];
  expect(await told([...quiet, 'no-such-last 2>&-'])).toBe('Command not found: no-such-last');
});

test('what is told goes again by itself', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const notice = new ConfigNotice();
  let texts;
  notice.subscribe((blocks) => (texts = blocks.map(({ text }) => joinText(text))));
  notice.tell('Command not found: a');
  expect(texts).toEqual(['Command not found: a']);
  vi.runAllTimers();
  expect(texts).toEqual([]);
});
