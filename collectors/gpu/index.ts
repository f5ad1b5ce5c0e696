import { watchDevices } from '../../system/devices';
import type { System } from '../../system/system';
import type { Collector } from '../collector';
import { absent, failed, ok, type Reading } from '../reading';
import { findCards, type Card } from './cards';
import { NO_FIGURES, type Figures, type Meter } from './figures';
import { NvidiaMeter } from './nvml';
import { isAsleep, maySleep, msToFallAsleep } from './power';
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
