import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { COMMANDS } from '../../cli/definition';
import { bashCompletion, fishCompletion, zshCompletion } from './completions';
import { manPage } from './man-page';

const home = mkdtempSync(join(tmpdir(), 'completions-'));
afterAll(() => rmSync(home, { recursive: true }));
writeFileSync(join(home, 'lintel.bash'), bashCompletion());
writeFileSync(join(home, 'lintel.fish'), fishCompletion());
writeFileSync(join(home, '_lintel'), zshCompletion());
// zsh completes only at a terminal. This makes Tab save the offers in a file, then exit.
writeFileSync(
  join(home, '.zshrc'),
  `fpath=($HOME $fpath); autoload -U compinit; compinit -u -D
  compadd() { local -a found; [[ "$*" == *-[OAD]\\ * ]] || { builtin compadd -O found "$@"; print -rl -- $found >> offers }; builtin compadd "$@" }
  offer() { zle complete-word; exit }; zle -N offer; bindkey '^I' offer`,
);

const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, {
    cwd: home,
    env: { HOME: home, PATH: process.env.PATH, TERM: 'xterm' },
    encoding: 'utf8',
  });

const shells = {
  bash: (line: string) =>
    run(
      'bash',
      '-c',
      'source lintel.bash; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _lintel; printf "%s\\n" "${COMPREPLY[@]}"',
      'bash',
      ...line.split(' '),
    ),
  fish: (line: string) =>
    run(
      'fish',
      '--no-config',
      '-c',
      'set fish_function_path $__fish_data_dir/functions; source lintel.fish; complete -C $argv[1]',
      line,
    ),
  zsh: (line: string) =>
    run(
      'zsh',
      '-fc',
      ': > offers; zmodload zsh/zpty; zpty z zsh -d -i; zpty -w -n z "$1"$\'\\t\'; zpty -r z > /dev/null; cat offers',
      'zsh',
      line,
    ),
};

describe.each(Object.entries(shells))('%s', (_, complete) => {
  test.each([
    ['lintel ', COMMANDS.map(({ name }) => name)],
    ['lintel s', ['snapshot', 'status']],
    ['lintel -c file config c', ['check', 'convert']],
    ['lintel msg re', ['refresh', 'reload']],
    ['lintel msg a', ['action']],
    ['lintel block l', ['list']],
    ['lintel block show ba', ['bar', 'battery']],
    ['lintel block new ba', []],
    ['lintel status --r', ['--run-once']],
    ['lintel snapshot --r', []],
    ['lintel --b', ['--bar', '--bar_id']],
    ['lintel status --output-format x', ['xmobar']],
  ])('completes "%s"', (line, expected) => {
    const offers = new Set(complete(line).match(/^\S+/gm));
    expect([...offers].toSorted()).toEqual(expected.toSorted());
  });
});

test('the man page renders cleanly and names every flag', () => {
  writeFileSync(join(home, 'lintel.1'), manPage());
  const text = run('sh', '-c', 'man --warnings -l lintel.1 2>&1');
  expect(text).toMatch(/^LINTEL\(1\)/);
  expect(text).not.toContain('warning');
  for (const { name } of COMMANDS.flatMap(({ flags }) => flags)) expect(text).toContain(`--${name}`);
});
