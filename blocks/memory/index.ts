import { MemoryStick } from 'lucide';
import type { MemoryValue } from '../../collectors/memory';
import { formatBytes, prefixPower } from '../../format/bytes';
import { defineBlock } from '../block-type';
import { option } from '../options';
import { alphaOption, blend } from '../smoothing';
import type { ValueSpec } from '../values';

/** `10%`, `1.5G`, or plain bytes. */
function thresholdBytes(threshold: string, totalBytes: number): number {
  const match = /^\s*(\d+(?:[.,]\d+)?)\s*(.?)/.exec(threshold);
  if (!match && threshold !== '')
    throw new Error(`the threshold "${threshold}" is no amount, such as 10% or 2G`);
  const amount = Number(match?.[1]?.replace(',', '.') ?? 0);
  return match?.[2] === '%' ? (totalBytes * amount) / 100 : amount * 1024 ** prefixPower(match?.[2]);
}

function count(value: MemoryValue, options: { memory_used_method: string }): MemoryValue {
  if (options.memory_used_method !== 'classical') return value;
  const { totalBytes, freeBytes, cacheBytes, reclaimableBytes } = value;
  return { ...value, usedBytes: Math.max(0, totalBytes - freeBytes - (cacheBytes - reclaimableBytes)) };
}

type Field = keyof MemoryValue;

function size(
  field: Field,
  doc: string,
  whole: Field = 'totalBytes',
): ValueSpec<MemoryValue, { decimals: number; unit: string }> {
  return {
    kind: 'bytes',
    doc,
    get: (memory) => memory[field],
    max: (memory) => memory[whole],
    style: ({ decimals, unit }) => ({ digits: Math.min(decimals, 4), largestUnit: unit }),
  };
}

function share(field: Field, doc: string, digits = 1): ValueSpec<MemoryValue> {
  return {
    kind: 'percent',
    doc,
    get: (memory) => (100 * memory[field]) / memory.totalBytes,
    style: () => ({ digits }),
  };
}

export const memory = defineBlock({
  title: 'Memory',
  tag: 'MEM',
  summary: 'How much memory is in use. Cache that the kernel can give back does not count.',
  options: {
    format: option.format('%percentage', 'The text.'),
    format_degraded: option.format(undefined, 'The text below either threshold.'),
    threshold_degraded: option.text(
      '10%',
      'The block is degraded when less is available: a share of the total, or bytes with `K`, `M`, `G` or `T`. `0` for never.',
    ),
    threshold_critical: option.text('5%', 'The same for the bad state.'),
    memory_used_method: option.choice(
      ['memavailable', 'classical'],
      'memavailable',
      'What counts as used: total minus available, as in `free`; or total minus free, buffers and page cache.',
    ),
    unit: option.text(
      'auto',
      'The largest unit to use: `B`, `KiB`, `MiB`, `GiB` or `TiB`, also written `Ki`, `Mi` and so on.',
    ),
    decimals: option.integer(1, 'The number of decimals in sizes; at most 4 are shown.', { min: 0 }),
    alpha: alphaOption,
  },
  collector: 'memory',
  panel: 'memory',
  params: () => ({}),
  smooth: (shown, next, { alpha }) => ({
    ...next,
    usedBytes: blend(shown.usedBytes, next.usedBytes, alpha),
    availableBytes: blend(shown.availableBytes, next.availableBytes, alpha),
  }),
  count,
  values: {
    percentage: share('usedBytes', 'The used share, without decimals: `42%`.', 0),
    total: size('totalBytes', 'All the memory: `15.3 GiB`.'),
    used: size('usedBytes', 'The memory in use, by `memory_used_method`.'),
    free: size('freeBytes', 'The memory that holds nothing, not even cache.'),
    available: size('availableBytes', 'What programs can get without swapping.'),
    shared: size('sharedBytes', 'Shared memory and tmpfs.'),
    percentage_used: share('usedBytes', '`%used` as a share of the total: `42.3%`.'),
    percentage_free: share('freeBytes', '`%free` as a share of the total.'),
    percentage_available: share('availableBytes', '`%available` as a share of the total.'),
    percentage_shared: share('sharedBytes', '`%shared` as a share of the total.'),
    swap_used: size('swapUsedBytes', 'The swap space in use.', 'swapTotalBytes'),
    swap_total: size('swapTotalBytes', 'All the swap space.', 'swapTotalBytes'),
    swap_free: {
      kind: 'bytes',
      doc: 'The swap space that is left.',
      get: ({ swapTotalBytes, swapUsedBytes }) => swapTotalBytes - swapUsedBytes,
      max: ({ swapTotalBytes }) => swapTotalBytes,
    },
    percentage_swap_used: {
      kind: 'percent',
      doc: 'The share of the swap space that is in use; 0 if there is none.',
      get: ({ swapTotalBytes, swapUsedBytes }) => (100 * swapUsedBytes) / (swapTotalBytes || 1),
    },
    percentage_swap_free: {
      kind: 'percent',
      doc: 'The share that is left; 0 if there is none.',
      get: ({ swapTotalBytes, swapUsedBytes }) =>
        (100 * (swapTotalBytes - swapUsedBytes)) / (swapTotalBytes || 1),
    },
  },
  shortFormat: '%percentage',
  present({ totalBytes, usedBytes, availableBytes, swapTotalBytes, swapUsedBytes }, options) {
    const isBelow = (threshold: string): boolean => availableBytes < thresholdBytes(threshold, totalBytes);
    const state = isBelow(options.threshold_critical)
      ? 'bad'
      : isBelow(options.threshold_degraded)
        ? 'degraded'
        : 'normal';
    const swap =
      swapTotalBytes > 0
        ? `\nSwap: ${formatBytes(swapUsedBytes)} of ${formatBytes(swapTotalBytes)} used`
        : '';
    return {
      format: state === 'normal' ? undefined : 'format_degraded',
      state,
      icon: { name: 'memory', shapes: MemoryStick },
      tooltip: `Memory: ${formatBytes(usedBytes)} of ${formatBytes(totalBytes)} used${swap}`,
    };
  },
});
