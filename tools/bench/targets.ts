import type { Lab } from './lab';
import { totalWork } from './measure/cpu';
import type { ContenderName } from './stage/contenders';
import { ratio, type Verdict } from './verdict';

type Target = (lab: Lab) => AsyncGenerator<Verdict>;

/** The window manager's own bar, and the bar that most of its users change to. */
function peersIn({ isSway }: Lab): [own: ContenderName, rival: ContenderName] {
  return isSway ? ['swaybar + i3status', 'Waybar'] : ['i3bar + i3status', 'polybar'];
}

/** What Lintel aims at, by the names that select rows on the command line. */
export const TARGETS: Record<string, Target> = {
  async *'at-work'(lab) {
    const [own, rival] = peersIn(lab);
    const bars = await lab.atWork('dock', 'dock, default config', 'frame floor', rival, own);
    const atWork = (name: ContenderName): [string, number] => [
      name,
      bars.get(name)?.['at work'].cpuMs ?? NaN,
    ];
    const [[, seconds], [, byDefault]] = [atWork('dock'), atWork('dock, default config')];
    const { busy, covered } = bars.get('dock') ?? {};
    yield ratio('at work, a clock with seconds', 'ms/s', seconds, atWork('frame floor'), 1.4);
    yield ratio('at work, default config', 'ms/s', byDefault, atWork(rival), 1.5);
    yield ratio('busy', 'ms/s', busy?.cpuMs ?? NaN, ['that at work', seconds], 1.2);
    yield ratio('covered', 'ms/s', covered?.cpuMs ?? NaN, atWork(own), 1);
  },

  async *dashboard(lab) {
    const [{ cpuMs }, { threads }] = [await lab.steady('dashboard'), await lab.steady('btop')];
    const btop = totalWork(threads.filter(({ label }) => label.startsWith('btop:')));
    yield ratio('the dashboard, open', 'ms/s', cpuMs, ['btop', btop.cpuMs], 2);
  },

  async *memory(lab) {
    const [own, floor] = [await lab.steady('dock, default config'), await lab.steady('empty window')];
    yield ratio('memory', 'MB', own.memory.pssMB, ['the empty window', floor.memory.pssMB], 1.15);
    for (const peer of peersIn(lab)) await lab.steady(peer);
  },

  async *start(lab) {
    const [own = NaN, floor = NaN] = await lab.startMs(
      'dock, default config',
      'empty window',
      ...peersIn(lab),
    );
    yield ratio('start', 'ms', own, ['the empty window', floor], 2);
  },

  async *workspace(lab) {
    const [own, rival] = peersIn(lab);
    const ownMs = await lab.workspaceMs('dock');
    await lab.workspaceMs(own);
    yield ratio('workspace switch', 'ms', ownMs, [rival, await lab.workspaceMs(rival)]);
  },

  async *status(lab) {
    const [own, peer] = [await lab.steady('lintel status'), await lab.steady('py3status')];
    await lab.steady('i3status');
    const [ownMs = NaN, peerMs = NaN] = await lab.startMs('lintel status', 'py3status', 'i3status');
    yield ratio('`lintel status` CPU', 'ms/s', own.cpuMs, ['py3status', peer.cpuMs], 0.5);
    yield ratio(
      '`lintel status` memory',
      'MB',
      own.memory.privateMB,
      ['py3status', peer.memory.privateMB],
      1,
    );
    yield ratio('`lintel status` start', 'ms', ownMs, ['py3status', peerMs], 1);
  },
};
