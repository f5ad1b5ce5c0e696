import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { ok } from '../collectors/reading';
import { CollectorService } from '../collectors/service';
import { SteppedTime } from '../collectors/testing/stepped-time';
import { Feed } from './feed';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

test('blocks that a new config has replaced are let go of, with their probes', async () => {
  const time = new SteppedTime();
  const probes = [];
  const volume = () => {
    const probe = { read: () => ok({ percent: 40, muted: false, deviceName: null }) };
    probes.push(new WeakRef(probe));
    return probe;
  };
  const feed = new Feed(new CollectorService({ time } as any, { volume }), () => {});
  const blocks = [];
  for (let save = 0; save < 10; save++) {
    feed.setConfig({
      bar: {},
      alerts: {},
      blocks: [{ type: 'volume', options: { device: `pulse:${save}` } }],
    });
    blocks.push(new WeakRef(feed.blockById(String(save))));
    await time.step(1000);
  }
  // A weak reference holds its target until the task ends.
  await setImmediate();
  collectGarbage();
  const alive = (references) => references.flatMap((each, index) => (each.deref() ? [index] : []));
  expect({ blocks: alive(blocks), probes: alive(probes) }).toEqual({ blocks: [9], probes: [9] });
  feed.close();
});
