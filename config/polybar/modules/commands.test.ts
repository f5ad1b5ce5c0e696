import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { commandOf } from './commands';

const RUN = 'echo ran >&2';
const HOSTILE = [
  `a;  ${RUN} | * ~ $HOME é \\ !x`,
  `'; ${RUN}; '"; ${RUN}; "`,
  `$(${RUN}) \`${RUN}\` ) #`,
  `V + a[$(${RUN})]\n${RUN}`.replace('V', 'TOKEN_1'),
];

/** Runs a command in which `@` is the token. */
function outcome(shell: string, typed: string, text: string) {
  const parts = typed.split(/(@)/).map((part) => (part === '@' ? { variable: 'TOKEN_1' } : part));
  const env = { PATH: process.env['PATH'], TOKEN_1: text, SHELL: shell };
  return spawnSync(shell, ['-c', commandOf(parts)], {
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
}

test.for([
  'printf %s [@]',
  "printf %s '[@]'",
  'printf %s "[@]"',
  `printf %s "[$(printf %s @)]"`,
  `printf %s "[$(printf %s '@')]"`,
  'printf %s "[`printf %s "@"`]"',
  `: "it's" \\" '"'; (printf %s \\[\\@])`,
  `x=@; printf %s "[$x]"`,
  `sh -c 'printf %s [@]'`,
  `sh -c "printf %s [@]"`,
  `/bin/bash -ec "printf %s '[@]'"`,
  `sh -c 'printf %s "[@]"' &`,
  `sh -c "sh -c \\"printf %s '[@]'\\""`,
  `sh -c printf\\ %s\\ [@]`,
  `eval printf %s [@]`,
  `eval "printf %s '[@]'"`,
])('a token arrives whole in %s', (typed) => {
  for (const shell of ['sh', 'bash'])
    for (const text of HOSTILE)
      expect(outcome(shell, typed, text)).toMatchObject({ stdout: `[${text}]`, stderr: '' });
});

test.for([
  'echo echo @ | sh',
  'echo "echo @" | $SHELL',
  'x="echo @"; eval "$x"',
  'sh -c "$(echo echo @)"',
  'sh -c "echo echo @ | sh"',
  'echo `sh -c "echo @"`',
  `echo "@" | xargs -I{} sh -c 'echo {}'`,
  `awk 'BEGIN { print "@" }'`,
  'flock / -c "echo @"',
])('a token is left without syntax in %s', (typed) => {
  for (const shell of ['sh', 'bash']) {
    expect(outcome(shell, typed, "Don't stop, é 5%").stdout).toBe('Dont stop é 5%\n');
    for (const text of HOSTILE) expect(outcome(shell, typed, text).stderr).toBe('');
  }
});

test.for([
  'echo $((@ + 1))',
  'echo $(( (@) * 1 + 1 ))',
  '[[ @ -gt 3 ]] && echo 42',
  `bash -c 'echo $((@ + 1))'`,
])('arithmetic runs nothing in %s', (typed) => {
  expect(outcome('bash', typed, '41').stdout).toBe('42\n');
  for (const text of [...HOSTILE, `a[$(${RUN})]`])
    expect(outcome('bash', typed, text).stderr).not.toMatch(/^ran$/m);
});

test('a script of any language gets the whole text', () => {
  for (const program of ['bash ~/like.sh ', 'python3 like.py ', '~/bin/like.sh ', 'echo -e '])
    expect(commandOf([program, { variable: 'A' }])).toBe(`${program}"$A"`);
});
