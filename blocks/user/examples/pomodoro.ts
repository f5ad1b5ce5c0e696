// A pomodoro timer. A right click starts and pauses it, and a middle click resets it.
// It is kept in a file, so it runs on through a restart of the bar, and it wakes nothing while it stands still.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { defineBlock } from 'lintel';

const NAMES = { work: 'Work', short_break: 'Break', long_break: 'Long break' };
const STATE_HOME = process.env['XDG_STATE_HOME'] || join(homedir(), '.local/state');
const FILE = join(STATE_HOME, 'lintel', `${basename(import.meta.filename, '.ts')}.json`);

type Phase = keyof typeof NAMES;
type Lengths = Record<Phase | 'rounds', number>;

interface Timer {
  phase: Phase;
  /** Rounds of work since the last long break. */
  done: number;
  /** On the wall clock, while it runs. */
  endsAt?: number;
  /** While it is paused. */
  leftMs?: number;
}

const FRESH: Timer = { phase: 'work', done: 0 };
const MINUTES = { type: 'number', min: 0.01, max: 1440 } as const;
let tick: NodeJS.Timeout | undefined;
let alarm: NodeJS.Timeout | undefined;

function load(): Timer {
  try {
    const timer = JSON.parse(readFileSync(FILE, 'utf8')) as Timer;
    return timer.phase in NAMES ? timer : FRESH;
  } catch {
    return FRESH;
  }
}

function save(timer: Timer): Timer {
  mkdirSync(dirname(FILE), { recursive: true });
  writeFileSync(FILE, JSON.stringify(timer));
  return timer;
}

function leftMsOf({ phase, endsAt, leftMs }: Timer, lengths: Lengths): number {
  return endsAt === undefined ? (leftMs ?? lengths[phase] * 60_000) : Math.max(endsAt - Date.now(), 0);
}

/** The next phase, which waits to be started. */
function after({ phase, done }: Timer, { rounds }: Lengths): Timer {
  if (phase !== 'work') return { phase: 'work', done: phase === 'long_break' ? 0 : done };
  return { phase: done + 1 >= rounds ? 'long_break' : 'short_break', done: done + 1 };
}

/** Rings if the time is up, and otherwise sets an alarm, since a hidden bar reads no block. */
function advance(lengths: Lengths): Timer {
  clearTimeout(alarm);
  const timer = load();
  if (timer.endsAt === undefined) return timer;
  const leftMs = leftMsOf(timer, lengths);
  if (leftMs > 0) {
    alarm = setTimeout(advance, leftMs, lengths);
    return timer;
  }
  const next = save(after(timer, lengths));
  const message = next.phase === 'work' ? 'Back to work.' : 'Time for a break.';
  // Without notify-send, the bar alone shows it.
  execFile('notify-send', ['Pomodoro', message], () => {});
  return next;
}

export default defineBlock({
  title: 'Pomodoro',
  format: '{left unit=clock}',
  interval: 3600,
  units: { left: 'seconds', progress: 'percent' },
  options: {
    work: { ...MINUTES, default: 25, doc: 'Minutes of work.' },
    short_break: { ...MINUTES, default: 5, doc: 'Minutes of a break.' },
    long_break: { ...MINUTES, default: 15, doc: 'Minutes of the break after the last round.' },
    rounds: { type: 'number', default: 4, min: 1, doc: 'Rounds of work before a long break.' },
  },

  read({ options, refresh }) {
    const timer = advance(options);
    const leftMs = leftMsOf(timer, options);
    const running = timer.endsAt !== undefined;
    clearTimeout(tick);
    if (running) tick = setTimeout(refresh, (leftMs % 1000) + 1);
    return {
      left: Math.ceil(leftMs / 1000),
      progress: Math.max(0, 100 - leftMs / (options[timer.phase] * 600)),
      phase: NAMES[timer.phase],
      working: timer.phase === 'work',
      done: timer.done,
      running,
    };
  },

  state: ({ running, working }) => (running && !working ? 'good' : 'normal'),
  icon: ({ running, working }) => (!working ? 'coffee' : running ? 'timer' : 'timer-off'),
  tooltip: ({ phase, running }) => `${phase}: ${running ? 'running' : 'right-click to start'}`,

  actions: {
    toggle({ options }) {
      const timer = load();
      const { phase, done } = timer;
      const leftMs = leftMsOf(timer, options);
      save(
        timer.endsAt === undefined ? { phase, done, endsAt: Date.now() + leftMs } : { phase, done, leftMs },
      );
      advance(options);
    },
    skip: ({ options }) => save(after(load(), options)),
    reset: () => save(FRESH),
  },
  buttons: { right: 'toggle', middle: 'reset' },

  popover: ({ left, progress, phase, done, running }, { options }) => [
    { figure: `${Math.floor(left / 60)}:${String(left % 60).padStart(2, '0')}` },
    { meter: progress, label: phase },
    { facts: { 'Rounds done': `${done} of ${options.rounds}` } },
    {
      buttons: [
        { label: running ? 'Pause' : 'Start', action: 'toggle' },
        { label: 'Skip', action: 'skip' },
        { label: 'Reset', action: 'reset' },
      ],
    },
  ],
});
