import { parseAttribute } from '../../system/devices';
import type { Files } from '../../system/files';
import type { System } from '../../system/system';
import type { Card } from './cards';
import { NO_FIGURES, type Meter } from './figures';

/** Over a shorter time, a counter of milliseconds is too coarse. */
const SHORTEST_SAMPLE_MS = 100;

/** Drivers answer with an error for what a card does not measure, and during a reset. */
async function readNumber(files: Files, path: string | null): Promise<number | null> {
  return path === null ? null : parseAttribute(await files.read(path, 64).catch(() => null));
}

async function readCelsius(files: Files, { temperaturePath }: Card): Promise<number | null> {
  const millidegrees = await readNumber(files, temperaturePath);
  return millidegrees && millidegrees < 150_000 ? millidegrees / 1000 : null;
}

export function amdMeter({ files }: System, card: Card): Meter {
  return {
    async read() {
      const percent = await readNumber(files, `${card.device}/gpu_busy_percent`);
      return {
        // Firmware says 65535 for a figure that it lacks.
        percent: percent !== null && percent >= 0 && percent <= 100 ? percent : null,
        memoryUsedBytes: await readNumber(files, `${card.device}/mem_info_vram_used`),
        memoryTotalBytes: card.memoryTotalBytes,
        celsius: await readCelsius(files, card),
      };
    },
  };
}

/** Intel's drivers count only the time that the engines spend powered down. The rest stands in for their use. */
export function intelMeter({ files, time }: System, card: Card): Meter {
  const isXe = card.driver === 'xe';
  const idlePath = isXe
    ? `${card.device}/tile0/gt0/gtidle/idle_residency_ms`
    : `${card.drm}/power/rc6_residency_ms`;
  let last: { idleMs: number; atMs: number; percent: number | null } | undefined;

  async function readPercent(): Promise<number | null> {
    // With power saving off, the counter stands still.
    if (!isXe && (await readNumber(files, `${card.drm}/power/rc6_enable`)) === 0) return null;
    const idleMs = await readNumber(files, idlePath);
    if (idleMs === null) return null;
    const atMs = time.monotonic();
    if (last && atMs - last.atMs < SHORTEST_SAMPLE_MS) return last.percent;
    const percent =
      last && idleMs >= last.idleMs
        ? Math.max(0, 100 - (100 * (idleMs - last.idleMs)) / (atMs - last.atMs))
        : null;
    last = { idleMs, atMs, percent };
    return percent;
  }

  return {
    read: async () => ({
      ...NO_FIGURES,
      percent: await readPercent(),
      celsius: await readCelsius(files, card),
    }),
  };
}
