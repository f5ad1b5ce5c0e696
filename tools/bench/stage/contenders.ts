import { join } from 'node:path';
import { electronFlags } from '../../../electron/launch';
import { hasText, type Picture } from '../measure/screen';
import { sleepers, type Load } from './loads';
import type { Stage } from './stage';

const PROGRAMS = join(import.meta.dirname, '../programs');

export interface Contender {
  command(stage: Stage): string[];
  /** Set for a bar: how many monitors it is on, and whether a picture of its right end shows it painted. */
  bar?: { monitors: number; isPainted(picture: Picture): boolean };
  /** It is a large window, and neither a bar nor a status line. */
  isWindow?: true;
  /** It runs outside the stage's namespaces, in which xterm shows no window. */
  isOutside?: true;
  /** What else the machine does meanwhile. */
  load?: Load;
}

const TEXT_BARS = { monitors: 2, isPainted: hasText };
const EMPTY_WINDOW_COLOR = 0x203040;

/** As i3 starts an `i3bar_command`. */
function barCommand(program: string, id: string): Contender['command'] {
  return ({ desktop }) => [program, `--bar_id=${id}`, `--socket=${desktop.i3Socket}`];
}

function lintelBar(id: string): Contender {
  return { command: barCommand('lintel', id), bar: TEXT_BARS };
}

function bareElectron(program: string): Contender['command'] {
  return ({ desktop, isSway }) => [
    desktop.env['LINTEL_ELECTRON'] ?? 'electron',
    // In the stage's namespace everyone is root, so Lintel adds this flag too.
    ...new Set([...electronFlags(true, isSway ? 'wayland' : 'x11'), '--no-sandbox']),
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
  'swaybar + i3status': { command: barCommand('swaybar', 'same-blocks'), bar: TEXT_BARS },
  Waybar: { command: () => ['waybar', '--config', 'waybar.json'], bar: TEXT_BARS },
  btop: {
    command: ({ isSway }) => [
      ...(isSway ? ['foot'] : ['xterm', '-fa', 'monospace', '-fs', '10', '-e']),
      'btop',
      '--utf-force',
    ],
    isWindow: true,
    isOutside: true,
    load: sleepers(400),
  },
  dashboard: { command: () => ['lintel', 'dashboard'], isWindow: true, load: sleepers(400) },
} satisfies Record<string, Contender>;

export type ContenderName = keyof typeof CONTENDERS;
