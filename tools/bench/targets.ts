import type { SceneWork } from './experiments/at-work';
import { DESKTOP_BLOCKS } from './experiments/desktop-blocks';
import { EVENTS } from './experiments/events';
import { SOUND_BLOCKS } from './experiments/sound-blocks';
import type { Lab } from './lab';
import { totalWork } from './measure/cpu';
import { figure, ratio, under, type Verdict } from './verdict';

const FRAME_MS = 17;
/** A timer beside the updates would add far more than this; a rare stray wake-up adds less. */
const WAKE_UP_SLACK = 0.1;

function withinAFrame(what: string, ownMs: number, [peer, peerMs]: [string, number]): Verdict {
  return {
    what,
    measured: `${figure(ownMs - peerMs)} ms later (${figure(ownMs)} − ${figure(peerMs)})`,
    target: `within ${FRAME_MS} ms of ${peer}`,
    isMet: ownMs - peerMs <= FRAME_MS,
  };
}

function* busyAndCovered(display: string, own: SceneWork, shownPeer: [string, number]): Generator<Verdict> {
  yield ratio(`busy under ${display}`, 'ms/s', own.busy.cpuMs, ['that at work', own['at work'].cpuMs], 1.2);
  yield ratio(`covered under ${display}`, 'ms/s', own.covered.cpuMs, shownPeer, 1);
}

/** What Lintel aims at, by the names that select rows on the command line. */
export const TARGETS: Record<string, (lab: Lab) => AsyncGenerator<Verdict>> = {
  async *'at-work-i3'(lab) {
    const bars = await lab.atWork(
      'dock',
      'dock, default config',
      'frame floor',
      'polybar',
      'i3bar + i3status',
    );
    const atWork = (name: keyof typeof bars): [string, number] => [name, bars[name]['at work'].cpuMs];
    const [, seconds] = atWork('dock');
    yield ratio('at work, a clock with seconds', 'ms/s', seconds, atWork('frame floor'), 1.4);
    yield ratio('at work, default config', 'ms/s', atWork('dock, default config')[1], atWork('polybar'), 1.5);
    yield* busyAndCovered('i3', bars.dock, atWork('i3bar + i3status'));
  },

  async *'at-work-sway'(lab) {
    const bars = await lab.atWork(
      'dock under sway',
      'default config under sway',
      'Waybar',
      'swaybar + i3status',
    );
    const atWork = (name: keyof typeof bars): [string, number] => [name, bars[name]['at work'].cpuMs];
    yield ratio(
      'at work under sway, default config',
      'ms/s',
      atWork('default config under sway')[1],
      atWork('Waybar'),
    );
    yield* busyAndCovered('sway', bars['dock under sway'], atWork('swaybar + i3status'));
  },

  async *crowded(lab) {
    const [usual, crowded] = [
      await lab.steady('dock, busy'),
      await lab.steady('dock, busy, 4,000 processes'),
    ];
    yield ratio('dock CPU, busy, 4,000 processes', 'ms/s', crowded.cpuMs, ['that with 400', usual.cpuMs], 2);
  },

  async *dashboard(lab) {
    const what = 'dashboard CPU, 400 processes';
    const [{ cpuMs }, peer] = [await lab.steady('dashboard'), await lab.steady('btop in xterm')];
    const btop = totalWork(peer.threads.filter(({ label }) => label.startsWith('btop:')));
    yield ratio(what, 'ms/s', cpuMs, ['btop', btop.cpuMs], 2);
    yield ratio(what, 'ms/s', cpuMs, ['btop and its terminal', peer.cpuMs]);
  },

  async *'dock-memory'(lab) {
    const what = 'dock PSS after the dashboard';
    const floor = await lab.steady('empty window');
    const { pssMB } = await lab.afterDashboard();
    yield ratio(what, 'MB', pssMB, ['the empty window', floor.memory.pssMB], 1.15);
    yield under(what, pssMB, 220, 'MB');
    const { memory } = await lab.steady('dock, default config');
    yield ratio(
      'dock PSS, default config',
      'MB',
      memory.pssMB,
      ['the empty window', floor.memory.pssMB],
      1.15,
    );
  },

  async *hidden(lab) {
    const { ownWakeUpsPerMinute, wakeUps, cpuMs } = await lab.hidden();
    yield {
      what: "hidden bar, Lintel's own wake-ups",
      measured: `${figure(ownWakeUpsPerMinute)} a minute`,
      target: 'at most 1 a minute',
      isMet: ownWakeUpsPerMinute <= 1,
    };
    const measured = `${figure(wakeUps * 60)} a minute, ${figure(cpuMs)} ms/s`;
    yield { what: "hidden bar, with Chromium's", measured, target: '' };
  },

  async *workspace(lab) {
    const [own, i3bar] = [await lab.workspaceMs('dock'), await lab.workspaceMs('i3bar + i3status')];
    yield withinAFrame('workspace switch to pixels', own, ['i3bar', i3bar]);
    await lab.workspaceMs('polybar');
  },

  async *sway(lab) {
    const [own, underI3] = [await lab.steady('dock under sway'), await lab.steady('dock')];
    yield ratio('dock CPU under sway', 'ms/s', own.cpuMs, ['that under i3', underI3.cpuMs], 1.15);
    yield ratio('dock PSS under sway', 'MB', own.memory.pssMB, ['that under i3', underI3.memory.pssMB], 1.15);
    for (const peer of ['swaybar + i3status', 'Waybar'] as const) await lab.steady(peer);
    const [ownMs, swaybarMs] = [
      await lab.workspaceMs('dock under sway'),
      await lab.workspaceMs('swaybar + i3status'),
    ];
    yield withinAFrame('workspace switch under sway', ownMs, ['swaybar', swaybarMs]);
    await lab.workspaceMs('Waybar');
  },

  async *events(lab) {
    for (const face of ['pixels', 'stdout'] as const) {
      for (const name of EVENTS) yield under(`${name} to ${face}`, await lab.eventMs(name, face), 50, 'ms');
    }
  },

  async *'desktop-blocks'(lab) {
    for (const type of DESKTOP_BLOCKS)
      yield under(`${type} to pixels`, await lab.desktopBlockMs(type), 50, 'ms');
  },

  async *services(lab) {
    for (const [what, delayMs] of await lab.servicesMs()) yield under(what, delayMs, 50, 'ms');
  },

  async *'dock-start'(lab) {
    const [own = NaN, floor = NaN] = await lab.startMs('dock', 'empty window', 'i3bar + i3status', 'polybar');
    yield ratio('start to a painted bar', 'ms', own, ['the empty window', floor], 2);
    const restartMs = await lab.restartMs();
    yield ratio(
      '`i3-msg restart` to a painted bar',
      'ms',
      restartMs,
      ["the empty window's start", floor],
      1.5,
    );
  },

  async *'own-blocks'(lab) {
    const none = await lab.steady('dock, no own block');
    const one = await lab.steady('dock, 1 own block');
    const ten = await lab.steady('dock, 10 own blocks');
    yield under('the first own block, PSS', one.memory.pssMB - none.memory.pssMB, 15, 'MB');
    yield under('each further own block, PSS', (ten.memory.pssMB - one.memory.pssMB) / 9, 1, 'MB');
  },

  async *popover(lab) {
    yield under('opening a popover', await lab.popoverMs(), 100, 'ms');
  },

  async *'sound-blocks'(lab) {
    for (const type of SOUND_BLOCKS) yield under(`${type} to pixels`, await lab.soundBlockMs(type), 50, 'ms');
  },

  async *'status-cpu'(lab) {
    const what = '`lintel status` CPU';
    const { cpuMs, wakeUps } = await lab.steady('lintel status');
    yield ratio(what, 'ms/s', cpuMs, ['py3status', (await lab.steady('py3status')).cpuMs], 0.5);
    yield ratio(what, 'ms/s', cpuMs, ['the Node floor', (await lab.steady('Node floor')).cpuMs], 1.3);
    yield {
      what: '`lintel status` wake-ups',
      measured: `${figure(wakeUps)} an update`,
      target: 'one an update',
      isMet: wakeUps <= 1 + WAKE_UP_SLACK,
    };
    await lab.steady('i3status');
  },

  async *'status-memory'(lab) {
    const what = '`lintel status` private memory';
    const { privateMB } = (await lab.steady('lintel status')).memory;
    yield ratio(what, 'MB', privateMB, ['py3status', (await lab.steady('py3status')).memory.privateMB], 1);
    yield ratio(
      what,
      'MB',
      privateMB,
      ['the Node floor', (await lab.steady('Node floor')).memory.privateMB],
      1.5,
    );
  },

  async *'status-start'(lab) {
    const what = '`lintel status` time to the first line';
    const [own = NaN, py3status = NaN, floor = NaN] = await lab.startMs(
      'lintel status',
      'py3status',
      'Node floor',
      'i3status',
    );
    yield ratio(what, 'ms', own, ['py3status', py3status], 1);
    yield ratio(what, 'ms', own, ['the Node floor', floor], 1.5);
  },
};
