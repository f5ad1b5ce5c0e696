import type { FilesystemValue } from '../collectors/filesystem';
import { BYTE_UNITS, formatBytes, prefixPower } from '../format/bytes';
import { percent } from '../format/units';
import { defineBlock } from './block-type';
import { option } from './options';
import { fill } from '../format/text';
import { worded } from './worded';

const THRESHOLD_TYPES = ['percentage', 'bytes', 'kbytes', 'mbytes', 'gbytes', 'tbytes'].flatMap((unit) => [
  `${unit}_avail`,
  `${unit}_free`,
]);

/** What is left, in the terms of a `threshold_type`. */
function amountLeft(value: FilesystemValue, type: string, base: number): number {
  const bytes = type.endsWith('_free') ? value.freeBytes : value.availableBytes;
  return type.startsWith('percentage')
    ? (100 * bytes) / value.totalBytes
    : bytes / base ** prefixPower(type[0]);
}

const placeholders = {
  avail: 'The space that users other than root can still fill: `41.5 GiB`.',
  free: 'The free space, with the part that is kept for root.',
  used: 'The space in use.',
  total: 'The size of the filesystem.',
  percentage_avail: '`%avail` as a share of the total: `42.3%`.',
  percentage_free: '`%free` as a share of the total.',
  percentage_used: '`%used` as a share of the total.',
  percentage_used_of_avail: 'All but `%avail`, as a share of the total.',
};

export const disk = defineBlock({
  title: 'Disk',
  tag: 'DISK',
  summary: 'The space on one mounted filesystem.',
  placeholders,
  options: {
    path: option.path(
      undefined,
      "The mount point. If unset, `/`; or the home folder's filesystem where `/` is a read-only image.",
    ),
    format: option.text('%avail', 'The text.'),
    format_below_threshold: option.text(undefined, 'The text below `low_threshold`.'),
    format_not_mounted: option.text(
      '',
      'The text when nothing is mounted at `path`. Its placeholders show `?`.',
    ),
    prefix_type: option.choice(
      ['binary', 'decimal', 'custom'],
      'binary',
      'Powers of 1024 written `GiB`, powers of 1000 written `GB`, or powers of 1024 written `GB`.',
    ),
    low_threshold: option.number(
      5,
      'The block is bad when less than this is left, unless the filesystem is read-only. `0` for never.',
    ),
    threshold_type: option.choice(
      THRESHOLD_TYPES,
      'percentage_avail',
      'What `low_threshold` counts. The prefixes follow `prefix_type`.',
    ),
  },
  collector: 'filesystem',
  panel: 'disk',
  params: ({ path }) => ({ path }),
  render(value, options) {
    const { totalBytes, freeBytes, availableBytes } = value;
    const prefixes = options.prefix_type;
    const isLow =
      !value.isImage &&
      amountLeft(value, options.threshold_type, BYTE_UNITS[prefixes].base) < options.low_threshold;
    const share = (bytes: number): string => percent((100 * bytes) / totalBytes, 1);
    const values = {
      avail: formatBytes(availableBytes, { prefixes }),
      free: formatBytes(freeBytes, { prefixes }),
      used: formatBytes(totalBytes - freeBytes, { prefixes }),
      total: formatBytes(totalBytes, { prefixes }),
      percentage_avail: share(availableBytes),
      percentage_free: share(freeBytes),
      percentage_used: share(totalBytes - freeBytes),
      percentage_used_of_avail: share(totalBytes - availableBytes),
    };
    const space = value.isImage
      ? `${values.total}, read-only`
      : `${values.avail} of ${values.total} available`;
    const format = (isLow ? options.format_below_threshold : undefined) ?? options.format;
    return {
      ...worded(format, values, [{ outside: formatBytes(availableBytes, { prefixes, decimals: 0 }) }]),
      state: isLow ? 'bad' : 'normal',
      icon: { name: 'disk' },
      tooltip: `${value.path}: ${space}\n${value.device} (${value.type})`,
    };
  },
  renderAbsent: ({ format_not_mounted }) => ({
    text: fill(format_not_mounted, Object.fromEntries(Object.keys(placeholders).map((name) => [name, '?']))),
    icon: { name: 'disk' },
  }),
});
