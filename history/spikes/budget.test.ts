import { expect, test } from 'vitest';
import { CLOCK_COST } from '../../collectors/processes/scanner';
import { History } from '../history';
import { GIB, Machine } from '../testing/machine';
import { MAX_SAVED, READS_PER_SECOND } from './spikes';

/** A desktop of four cores on which 30 processes stir, at one sample a second. */
async function desktop(sleepers) {
  const machine = new Machine(4);
  const step = (seconds) => machine.time.step(seconds * 1000);
  const shell = machine.start('bash');
  const editor = machine.start('emacs', { parent: shell });
  const daemons = Array.from({ length: 30 }, (_, index) =>
    machine.start(`daemon-${index}`, { cores: 0.002 }),
  );
  for (let index = 0; index < sleepers; index++) machine.start('sleep', { parent: shell });
  await step(600);
  const history = new History(machine.service);
  history.setPace({ barMs: 1000, sampleMs: 1000 });
  await step(5);

  const spent = () => machine.reads.stats + machine.reads.clocks * CLOCK_COST;
  const before = spent();
  const latest = (track = history.cpu) => {
    const { culprits, times } = track.points('5m', machine.time.now());
    return culprits[times.length - 1] ?? [];
  };
  const names = () => latest().map(({ name }) => name);
  return { machine, history, shell, editor, daemons, step, latest, names, cost: () => spent() - before };
}

/** Three compilers at a time, each under a driver, and each gone long before the next tick. */
async function build({ machine, step }, make, seconds) {
  for (let round = 0; round < seconds / 0.3; round++) {
    const drivers = [1, 2, 3].map(() => machine.start('gcc', { parent: make }));
    const compilers = drivers.map((parent) => machine.start('cc1', { cores: 1, parent }));
    await step(0.3);
    for (const process of [...compilers, ...drivers]) process.end();
  }
}

const LOADS = {
  async 'steady hogs'({ machine, shell, step }) {
    for (const name of ['yes', 'ffmpeg']) machine.start(name, { cores: 2, parent: shell });
    await step(300);
  },
  'a build': (scene) => build(scene, scene.machine.start('make', { parent: scene.shell }), 300),
  async 'work in bursts'({ editor, step }) {
    for (let round = 0; round < 200; round++) {
      editor.burn(round % 2 ? 0 : 2);
      await step(1.5);
    }
  },
  async 'memory that keeps growing'({ machine, step }) {
    const hog = machine.start('python3');
    for (let second = 0; second < 300; second++) {
      hog.bytes += GIB / 8;
      await step(1);
    }
  },
  async 'old processes that work in turn'({ daemons, step }) {
    for (let round = 0; round < 100; round++) {
      daemons[round % daemons.length].burn(2.5);
      await step(3);
      daemons[round % daemons.length].burn(0.002);
    }
  },
};

test.each(Object.keys(LOADS))('under %s, 4,000 sleepers cost at most twice what 400 do', async (load) => {
  const costs = [];
  for (const sleepers of [400, 4000]) {
    const scene = await desktop(sleepers);
    await LOADS[load](scene);
    costs.push(scene.cost());
  }
  expect(costs[1]).toBeLessThanOrEqual(costs[0] * 2);
  // Scans take their budget, and following a handful of reads a tick.
  expect(costs[1]).toBeLessThan(MAX_SAVED + 300 * (READS_PER_SECOND + 8));
});

test('two steady hogs take two reads a tick', async () => {
  const scene = await desktop(400);
  await LOADS['steady hogs'](scene);
  const { stats, processes } = scene.machine.reads;
  await scene.step(100);
  expect(scene.machine.reads).toMatchObject({ stats: stats + 200, processes });
  expect(scene.names().toSorted()).toEqual(['ffmpeg', 'yes']);
});

test('a build of short-lived compilers is named at each tick, without further scans', async () => {
  const scene = await desktop(4000);
  const make = scene.machine.start('make', { parent: scene.shell });
  await build(scene, make, 6);
  const scans = scene.machine.reads.processes;
  for (let round = 0; round < 30; round++) {
    await build(scene, make, 1);
    expect(scene.latest()[0]).toMatchObject({ name: expect.stringMatching(/^(cc1|children of make)$/) });
  }
  await build(scene, make, 3);
  const { culprits } = scene.history.cpu.points('1h', scene.machine.time.now());
  expect(Object.values(culprits).at(-1)[0].name).toBe('cc1');
  expect(scene.machine.reads.processes).toBe(scans);
});

test.each([
  ['at once', (machine) => machine.lastPid],
  ['also when the PIDs start again from the bottom', (machine) => ((machine.lastPid = 30_000), 20_000)],
])('a new hog in a long spike is named %s', async (_, nextAfter) => {
  const { machine, shell, step, names } = await desktop(4000);
  const afterPid = nextAfter(machine) + 1;
  machine.start('ffmpeg', { cores: 2.5 });
  await step(600.2);
  const scans = machine.reads.processes;
  machine.lastPid = afterPid;
  machine.start('yes', { cores: 1, parent: shell });
  await step(1);
  expect([names(), machine.reads.processes]).toEqual([['ffmpeg', 'yes'], scans]);
});

test('an old process that wakes on a full machine is named, though the level does not move', async () => {
  const { machine, editor, step, latest } = await desktop(4000);
  const encoder = machine.start('ffmpeg', { cores: 3.9 });
  await step(600);
  encoder.burn(3);
  editor.burn(0.9);
  await step(2);
  expect(latest()).toMatchObject([{ name: 'ffmpeg' }, { name: 'emacs', amount: expect.closeTo(22.5, 0) }]);
});

test('a hog that hides among a thousand forks is found by a scan', async () => {
  const { machine, step, names } = await desktop(400);
  machine.start('ffmpeg', { cores: 2.5 });
  await step(60);
  machine.start('yes', { cores: 1 });
  machine.lastPid += 1000;
  await step(2);
  expect(names()).toEqual(['ffmpeg', 'yes']);
});

test('work in bursts is named without a scan for each', async () => {
  const scene = await desktop(400);
  await LOADS['work in bursts'](scene);
  scene.editor.burn(2);
  await scene.step(1);
  expect(scene.latest()).toEqual([{ name: 'emacs', amount: expect.closeTo(50, 0) }]);
  expect(scene.machine.reads.processes).toBeLessThan(8);
});

test('with the budget spent, a new hog is named at once, and an old one within a minute', async () => {
  const scene = await desktop(4000);
  await LOADS['old processes that work in turn'](scene);
  await scene.step(12);
  scene.machine.start('yes', { cores: 2 });
  await scene.step(1);
  expect(scene.names()).toEqual(['yes']);
  scene.editor.burn(1);
  await scene.step(62);
  expect(scene.names()).toEqual(['yes', 'emacs']);
});

test('memory that keeps growing stays named between scans, and a level that holds takes none', async () => {
  const scene = await desktop(4000);
  await LOADS['memory that keeps growing'](scene);
  expect(scene.latest(scene.history.memory)).toMatchObject([{ name: 'python3' }]);
  await scene.step(60);
  const scans = scene.machine.reads.processes;
  await scene.step(60);
  expect(scene.latest(scene.history.memory)).toEqual([{ name: 'python3', amount: (300 * GIB) / 8 }]);
  expect(scene.machine.reads.processes).toBe(scans);
});

test('work that no process explains is not searched for again and again, and hides no later hog', async () => {
  const { machine, editor, step, names } = await desktop(400);
  machine.start('ffmpeg', { cores: 2.1 });
  for (let second = 0; second < 100; second++) {
    machine.hiddenSeconds += 1;
    await step(1);
  }
  expect(machine.reads.processes).toBe(3);
  await step(30);
  editor.burn(0.8);
  await step(2);
  expect(names()).toEqual(['ffmpeg', 'emacs']);
});
