import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (file: string) => JSON.parse(readFileSync(file, 'utf8'));

// `npm install -g` ignores the lock file, so a range would give users a release that nobody has tested.
test('an installed Lintel gets the locked release of each dependency', () => {
  const { packages } = read('package-lock.json');
  const { dependencies } = read('package.json');
  const locked = Object.keys(dependencies).map((name) => [name, packages[`node_modules/${name}`].version]);
  expect(dependencies).toEqual(Object.fromEntries(locked));
});
