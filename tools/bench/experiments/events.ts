import { once } from 'node:events';
import { join } from 'node:path';
import { PA_VOLUME_NORM, PulseAudio } from 'pulseaudio.js';
import { repeat, type Samples } from '../measure/samples';
import { lintelBar, PROGRAMS, type Contender } from '../stage/contenders';
import { BAR_HEIGHT, nextLine, whileRunning, type Running } from '../stage/run';
import { BATTERY_FILE, batteryUevent, firstOutput, type Stage } from '../stage/stage';
import { delayToPixels, rest, type Trigger } from './delay';
import type { Setup } from './settings';

export const EVENTS = ['volume', 'link', 'power'] as const;
export type EventName = (typeof EVENTS)[number];
export type Face = 'pixels' | 'stdout';

const BLOCKS = { x: 1320, y: 0, width: 600, height: BAR_HEIGHT };
const STATUS_LINE: Contender = { command: () => ['lintel', 'status', '-c', 'events.toml'] };

/** Each is connected before the clock starts, so that no program's start is counted. */
const SOURCES: Record<EventName, (stage: Stage) => Promise<{ trigger: Trigger; close(): unknown }>> = {
  async volume({ desktop }) {
    const pulse = new PulseAudio('bench', undefined, join(desktop.home, 'run/pulse/native'));
    await pulse.connect();
    return {
      trigger: (index) => pulse.setSinkVolume(index % 2 ? PA_VOLUME_NORM : PA_VOLUME_NORM / 2, 'speakers'),
      close: () => pulse.disconnect(),
    };
  },
  async link(stage) {
    const ip = stage.spawn(['ip', '-batch', '-']);
    return {
      trigger: (index) => ip.stdin?.write(`link set eth0 ${index % 2 ? 'up' : 'down'}\n`),
      close: () => (ip.stdin?.end('link set eth0 up\n'), once(ip, 'exit')),
    };
  },
  async power(stage) {
    const sender = stage.spawn([process.execPath, ...process.execArgv, join(PROGRAMS, 'send-uevents.ts')]);
    await firstOutput(sender);
    return {
      trigger(index) {
        stage.desktop.write(BATTERY_FILE, batteryUevent(index % 2 ? 'Discharging' : 'Charging'));
        sender.stdin?.write('\n');
      },
      close: () => (sender.stdin?.end(), once(sender, 'exit')),
    };
  },
};

/** From a change in PulseAudio or the kernel to the dock's pixels, or to a new line from `lintel status`. */
export function measureEvent({ stage, repeats }: Setup, name: EventName, face: Face): Promise<Samples> {
  const contender = face === 'pixels' ? lintelBar('plain', '-c', 'events.toml') : STATUS_LINE;
  return whileRunning(stage, contender, async (running) => {
    const delayOf =
      face === 'pixels'
        ? (cause: () => unknown) => delayToPixels(stage.screen, BLOCKS, cause)
        : delayToLine(running);
    await (face === 'pixels' ? running.shown() : nextLine(running.lines, () => true));
    const source = await SOURCES[name](stage);
    try {
      await rest(0);
      return await repeat(2 * Math.ceil(repeats / 2), async (index) => {
        await rest(index);
        return delayOf(() => source.trigger(index));
      });
    } finally {
      await source.close();
    }
  });
}

function delayToLine({ lines }: Running): (cause: () => unknown) => Promise<number> {
  const blocksOf = (line: string): string => line.replace(/^,/, '');
  let latest = '';
  lines.on('line', (line) => (latest = blocksOf(line)));
  return async (cause) => {
    const before = latest;
    const causedAt = performance.now();
    const [arrivedAt] = await Promise.all([nextLine(lines, (line) => blocksOf(line) !== before), cause()]);
    return arrivedAt - causedAt;
  };
}
