import { parseAttribute, readLabel, watchDevices } from '../../system/devices';
import type { Files } from '../../system/files';
import type { System } from '../../system/system';
import type { Collector } from '../collector';
import { absent, failed, ok, type Reading } from '../reading';
import { findCards, type Card } from './cards';
import { NO_FIGURES, type Figures, type Meter } from './figures';
import { NvidiaMeter } from './nvml';
import { amdMeter, intelMeter } from './sysfs';

export interface GpuValue extends Figures {
  /** The model if the driver tells it, or else the maker. */
  name: string;
  driver: Card['driver'];
  /** On the PCI bus. */
  address: string;
  /** A `resting` card is left alone so that it can fall asleep, and its figures are the last that were read. */
  state: 'awake' | 'resting' | 'asleep';
}

export interface GpuParams {
  /** A name such as `card1`, a PCI address or a driver. */
  card?: string;
  /** Leaves out NVIDIA's cards, which are read through a large library. */
  sysfsOnly?: true;
}

const MAKERS = { nvidia: 'NVIDIA', amdgpu: 'AMD', xe: 'Intel', i915: 'Intel' };
/** Being asked is itself a little work for a card. */
const IDLE_BELOW_PERCENT = 5;

/** Beyond the kernel's delay: suspending takes time, and NVIDIA's driver counts down by itself. */
const MARGIN_MS = 5000;
const UNKNOWN_DELAY_MS = 25_000;

async function isAsleep(files: Files, { device }: Card): Promise<boolean> {
  return (await readLabel(files, `${device}/power/runtime_status`)).startsWith('suspend');
}

/** Whether the card would fall asleep if nothing used it. One that lights a screen does not. */
async function maySleep(files: Files, { device, driver, connectors }: Card): Promise<boolean> {
  if ((await readLabel(files, `${device}/power/control`)) !== 'auto') return false;
  // NVIDIA's X driver sets its modes past DRM, so its connectors tell nothing.
  if (driver === 'nvidia') return (await readLabel(files, `${device}/boot_vga`)) !== '1';
  for (const connector of connectors) {
    const isEnabled = (await readLabel(files, `${connector}/enabled`)) === 'enabled';
    if (isEnabled && (await readLabel(files, `${connector}/dpms`)) !== 'Off') return false;
  }
  return true;
}

/** How long an idle card must be left alone to fall asleep. */
async function msToFallAsleep(files: Files, { device, driver }: Card): Promise<number> {
  const delayMs = parseAttribute(await readLabel(files, `${device}/power/autosuspend_delay_ms`));
  return (driver === 'nvidia' || delayMs === null ? UNKNOWN_DELAY_MS : delayMs) + MARGIN_MS;
}

function openMeter(system: System, card: Card): Meter {
  if (card.driver === 'nvidia') return new NvidiaMeter(card);
  return (card.driver === 'amdgpu' ? amdMeter : intelMeter)(system, card);
}

function isNamed({ drm, address, driver }: Card, name: string | undefined): boolean {
  return (
    name === undefined ||
    [drm?.split('/').at(-1), address, address.replace(/^0+:/, ''), driver].includes(name)
  );
}

/** A graphics card's use, memory and temperature. Each question restarts a card's countdown to sleep, so few are asked. */
export const gpu: Collector<GpuValue, GpuParams> = (system, params, changed) => {
  const { files, time } = system;
  const cards = watchDevices(system, ['drm', 'pci'], () => findCards(files), changed);
  let current:
    { key: string; meter: Meter; rest?: { untilMs: number; reading: Reading<GpuValue> } } | undefined;
  let lastRead: Promise<unknown> = Promise.resolve();

  async function read(): Promise<Reading<GpuValue>> {
    const all = await cards.found();
    const card = all.find(
      (each) => isNamed(each, params.card) && !(params.sysfsOnly && each.driver === 'nvidia'),
    );
    const key = JSON.stringify(card);
    if (current?.key !== key) {
      await current?.meter.release?.();
      current = card && { key, meter: openMeter(system, card) };
    }
    if (!card || !current)
      return absent(params.card ? `no graphics card ${params.card}` : 'no AMD, Intel or NVIDIA card');
    const { meter, rest } = current;
    const { driver, address } = card;
    const reading = (state: GpuValue['state'], figures: Figures): Reading<GpuValue> =>
      ok({ ...figures, name: meter.model ?? MAKERS[driver], driver, address, state });

    if (await isAsleep(files, card)) {
      delete current.rest;
      return reading('asleep', NO_FIGURES);
    }
    const isSleepy = await maySleep(files, card);
    if (isSleepy && rest && time.monotonic() < rest.untilMs) return rest.reading;
    // Starting NVML can wake every NVIDIA card.
    const siblings = all.filter((other) => driver === 'nvidia' && other.driver === driver && other !== card);
    if ((await Promise.all(siblings.map((other) => isAsleep(files, other)))).includes(true))
      return reading('awake', NO_FIGURES);

    const answer = await meter.read().then((figures) => reading('awake', figures), failed);
    if (!isSleepy) return answer;
    // At once, because no read may follow while the bar is hidden.
    await meter.release?.();
    if (answer.status !== 'ok' || (answer.value.percent ?? 0) < IDLE_BELOW_PERCENT) {
      const untilMs = time.monotonic() + (await msToFallAsleep(files, card));
      current.rest = { untilMs, reading: answer.status === 'ok' ? reading('resting', answer.value) : answer };
    }
    return answer;
  }

  return {
    read() {
      const reading = read();
      lastRead = reading.catch(() => {});
      return reading;
    },
    close() {
      cards.close();
      void lastRead.then(() => current?.meter.release?.());
    },
  };
};
