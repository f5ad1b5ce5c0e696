import { expect, test } from 'vitest';
import { temporaryHome } from '../../config/testing/folder';
import { polybarAdvice } from './polybar';

const BESIDE_THE_BAR = [
  'exec_always --no-startup-id killall -q polybar',
  'exec polybar-msg cmd hide',
  'exec ~/.config/polybar/scripts/weather.sh &',
];

function adviceWith(launch: string): string {
  const { write } = temporaryHome();
  write('.config/polybar/config.ini', '[bar/main]');
  const configFiles = [write('i3', [...BESIDE_THE_BAR, launch].join('\n'))];
  return polybarAdvice(undefined, { configFiles, searchPath: '' }).text;
}

test.each([
  'exec_always --no-startup-id $HOME/.config/polybar/launch.sh',
  'exec ~/.config/polybar/scripts/launch.sh',
  'exec_always "killall polybar; polybar main"',
])('the line to replace is the one that starts the bar: %s', (launch) => {
  expect(adviceWith(launch)).toContain('in place of line 4 of');
});

test('lines that start no bar may stay once Lintel shows it', () => {
  expect(adviceWith('exec_always lintel -c ~/.config/polybar/config.ini')).toContain('Lintel already shows');
});
