import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CollectorService } from './service';
import { watchSnapshots } from './snapshot';
import { openSystem } from '../system/system';

// To add a machine: `lintel doctor --capture collectors/testing/machines/NAME`, then correct its expected.json.
const MACHINES = join(import.meta.dirname, 'testing/machines');

test.for(readdirSync(MACHINES))('%s gives its expected.json', async (name) => {
  const root = join(MACHINES, name);
  const expected = JSON.parse(readFileSync(join(root, 'expected.json'), 'utf8'));
  let snapshot;
  const stop = await watchSnapshots(
    new CollectorService(openSystem(root)),
    Infinity,
    (next) => (snapshot = next),
    // The other readings would ask the services of the machine that runs the test.
    ['cpu', ...Object.keys(expected.readings)],
  );
  stop();
  expect(snapshot).toMatchObject(expected);
  expect(snapshot.readings.cpu.value.percent).toBeGreaterThan(0);
});

test('there are machines', () => expect(readdirSync(MACHINES)).toContain('two-batteries'));
