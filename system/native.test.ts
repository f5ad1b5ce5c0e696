import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { KNOWN_KOFFI_VERSION, koffi } from './native';

/** Calls the C library in a new process, in which the addon's own path gives `addon` once. */
function callWith(addon) {
  const program = `
    import Module from 'node:module';
    const load = Module._load;
    let isFirst = true;
    Module._load = (name, ...rest) => {
      if (!name.endsWith('koffi.node') || !isFirst) return load(name, ...rest);
      isFirst = false;
      ${addon}
    };
    const { libcFunction } = await import(${JSON.stringify(`${import.meta.dirname}/native.ts`)});
    console.log(libcFunction('int abs(int)')(-7), isFirst);`;
  const args = ['--import', 'tsx', '--input-type=module', '--eval', program];
  return execFileSync(process.execPath, args, { encoding: 'utf8', env: { PATH: process.env.PATH } }).trim();
}

test('the shortcut is for the koffi that is installed', () => {
  expect(koffi().version).toBe(KNOWN_KOFFI_VERSION);
});

test.each([`throw new Error('not here')`, `return { version: '3.99.0' }`])(
  "koffi's own loader takes over after `%s`",
  (addon) => expect(callWith(addon)).toBe('7 false'),
);
