import type { MemoryValue } from '../collectors/memory';
import { formatBytes, prefixPower } from '../format/bytes';
import { percent } from '../format/units';
import { defineBlock } from './block-type';
import { option } from './options';
import { alphaOption, blend } from './smoothing';
import { worded } from './worded';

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

export const memory = defineBlock({
  title: 'Memory',
  tag: 'MEM',
  summary: 'How much memory is in use. Cache that the kernel can give back does not count.',
  placeholders: {
    percentage: 'The used share, without decimals: `42%`.',
    total: 'All the memory: `15.3 GiB`.',
    used: 'The memory in use, by `memory_used_method`.',
    free: 'The memory that holds nothing, not even cache.',
    available: 'What programs can get without swapping.',
    shared: 'Shared memory and tmpfs.',
    percentage_used: '`%used` as a share of the total: `42.3%`.',
    percentage_free: '`%free` as a share of the total.',
    percentage_available: '`%available` as a share of the total.',
    percentage_shared: '`%shared` as a share of the total.',
  },
  options: {
    format: option.text('%percentage', 'The text.'),
    format_degraded: option.text(undefined, 'The text below either threshold.'),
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
  render(value, options) {
    const { totalBytes, availableBytes, freeBytes, sharedBytes, swapTotalBytes, swapUsedBytes } = value;
    const { usedBytes } = count(value, options);
    const isBelow = (threshold: string): boolean => availableBytes < thresholdBytes(threshold, totalBytes);
    const state = isBelow(options.threshold_critical)
      ? 'bad'
      : isBelow(options.threshold_degraded)
        ? 'degraded'
        : 'normal';

    const style = { decimals: Math.min(options.decimals, 4), largestUnit: options.unit };
    const share = (bytes: number, decimals = 1): string => percent((100 * bytes) / totalBytes, decimals);
    const values = {
      percentage: share(usedBytes, 0),
      total: formatBytes(totalBytes, style),
      used: formatBytes(usedBytes, style),
      free: formatBytes(freeBytes, style),
      available: formatBytes(availableBytes, style),
      shared: formatBytes(sharedBytes, style),
      percentage_used: share(usedBytes),
      percentage_free: share(freeBytes),
      percentage_available: share(availableBytes),
      percentage_shared: share(sharedBytes),
    };
    const swap =
      swapTotalBytes > 0
        ? `\nSwap: ${formatBytes(swapUsedBytes)} of ${formatBytes(swapTotalBytes)} used`
        : '';
    const format = (state === 'normal' ? undefined : options.format_degraded) ?? options.format;
    return {
      ...worded(format, values, [{ outside: values.percentage }]),
      state,
      icon: { name: 'memory' },
      tooltip: `Memory: ${formatBytes(usedBytes)} of ${formatBytes(totalBytes)} used${swap}`,
    };
  },
});
