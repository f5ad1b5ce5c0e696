import { join } from 'node:path';
import { electronFlags } from '../../../electron/launch';
import { hasText, type Picture } from '../measure/screen';
import { busy, sleepers, type Load } from './loads';
import type { AnyStage } from './stage';

export const PROGRAMS = join(import.meta.dirname, '../programs');

export interface Contender {
  command(stage: AnyStage): string[];
  /** Set for a bar: how many monitors it is on, and whether a picture of its right end shows it painted. */
  bar?: { monitors: number; isPainted(picture: Picture): boolean };
  /** It is a large window, and neither a bar nor a status line. */
  isWindow?: true;
  /** It runs outside the stage's namespaces, in which xterm shows no window. */
  isOutside?: true;
  /** It runs under sway, and not under i3. */
  isOnSway?: true;
  /** What else the machine does meanwhile. */
  load?: Load;
}

const TEXT_BARS = { monitors: 2, isPainted: hasText };
const EMPTY_WINDOW_COLOR = 0x203040;

/** As i3 starts an `i3bar_command`. */
export function barCommand(program: string, id: string, ...more: string[]): Contender['command'] {
  return ({ desktop }) => [program, `--bar_id=${id}`, `--socket=${desktop.i3Socket}`, ...more];
}

export function lintelBar(id: string, ...more: string[]): Contender {
  return { command: barCommand('lintel', id, ...more), bar: TEXT_BARS };
}

function bareElectron(program: string): Contender['command'] {
  return ({ desktop }) => [
    desktop.env['LINTEL_ELECTRON'] ?? 'electron',
    // In the stage's namespace everyone is root, so Lintel adds this flag too.
    ...new Set([...electronFlags(true), '--no-sandbox']),
    join(PROGRAMS, program),
  ];
}

const I3BAR = { command: barCommand('i3bar', 'same-blocks'), bar: TEXT_BARS };
const POLYBAR = {
  command: () => ['sh', '-c', 'MONITOR=R polybar -c polybar.ini & MONITOR=L exec polybar -c polybar.ini'],
  bar: TEXT_BARS,
};

export const CONTENDERS = {
  i3status: { command: () => ['i3status', '-c', 'i3status.conf'] },
  py3status: { command: () => ['py3status', '-c', 'i3status.conf'] },
  'Node floor': { command: () => ['env', 'node', join(PROGRAMS, 'node-loop.cjs')] },
  'lintel status': { command: () => ['lintel', 'status', '-c', 'i3status.conf'] },
  'i3bar + i3status': I3BAR,
  polybar: POLYBAR,
  'empty window': {
    command: bareElectron('empty-window.cjs'),
    bar: { monitors: 1, isPainted: (picture) => picture.every((color) => color === EMPTY_WINDOW_COLOR) },
  },
  'frame floor': { command: bareElectron('frame-floor.cjs'), bar: TEXT_BARS },
  dock: lintelBar('same-blocks'),
  'dock, default config': lintelBar('plain'),
  'dock, no own block': lintelBar('plain', '-c', 'own-0.toml'),
  'dock, 1 own block': lintelBar('plain', '-c', 'own-1.toml'),
  'dock, 10 own blocks': lintelBar('plain', '-c', 'own-10.toml'),
  'dock, busy': { ...lintelBar('same-blocks'), load: busy(400) },
  'dock, busy, 4,000 processes': { ...lintelBar('same-blocks'), load: busy(4000) },
  'swaybar + i3status': { command: barCommand('swaybar', 'same-blocks'), bar: TEXT_BARS, isOnSway: true },
  Waybar: { command: () => ['waybar', '--config', 'waybar.json'], bar: TEXT_BARS, isOnSway: true },
  'dock under sway': { ...lintelBar('same-blocks'), isOnSway: true },
  'default config under sway': { ...lintelBar('plain'), isOnSway: true },
  'btop in xterm': {
    command: () => ['xterm', '-fa', 'monospace', '-fs', '10', '-e', 'btop', '--utf-force'],
    isWindow: true,
    isOutside: true,
    load: sleepers(400),
  },
  dashboard: { command: () => ['lintel', 'dashboard'], isWindow: true, load: sleepers(400) },
} satisfies Record<string, Contender>;

export type ContenderName = keyof typeof CONTENDERS;
