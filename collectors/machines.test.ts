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
  let snapshot;
  const stop = await watchSnapshots(
    new CollectorService(openSystem(root)),
    Infinity,
    (next) => (snapshot = next),
  );
  stop();
  expect(snapshot).toMatchObject(JSON.parse(readFileSync(join(root, 'expected.json'), 'utf8')));
  expect(snapshot.readings.cpu.value.percent).toBeGreaterThan(0);
});

test('there are machines', () => expect(readdirSync(MACHINES)).toContain('two-batteries'));
