import { HardDrive } from 'lucide';
import type { FilesystemValue } from '../../collectors/filesystem';
import { BYTE_UNITS, formatBytes, prefixPower, type Prefixes } from '../../format/bytes';
import { fullPercent } from '../../format/disk';
import { defineBlock } from '../block-type';
import { option } from '../options';
import type { ValueSpec } from '../values';

const ICON = { name: 'disk', shapes: HardDrive };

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

function fullShare(disk: FilesystemValue): number {
  return fullPercent({ ...disk, usedBytes: disk.totalBytes - disk.freeBytes });
}

type Amount = (filesystem: FilesystemValue) => number;

function size(doc: string, get: Amount): ValueSpec<FilesystemValue, { prefix_type: Prefixes }> {
  return {
    kind: 'bytes',
    doc,
    get,
    max: ({ totalBytes }) => totalBytes,
    style: ({ prefix_type }) => ({ prefixes: prefix_type }),
  };
}

function share(doc: string, bytesOf: Amount): ValueSpec<FilesystemValue> {
  return {
    kind: 'percent',
    doc,
    get: (value) => (100 * bytesOf(value)) / value.totalBytes,
    style: () => ({ digits: 1 }),
  };
}

export const disk = defineBlock({
  title: 'Disk',
  tag: 'DISK',
  summary: 'The space on one mounted filesystem.',
  options: {
    path: option.path(
      undefined,
      "The mount point. If unset, `/`; or the home folder's filesystem where `/` is a read-only image.",
    ),
    format: option.format('%avail', 'The text.'),
    format_below_threshold: option.format(undefined, 'The text below `low_threshold`.'),
    format_not_mounted: option.format(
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
  values: {
    avail: size(
      'The space that users other than root can still fill: `41.5 GiB`.',
      (disk) => disk.availableBytes,
    ),
    free: size('The free space, with the part that is kept for root.', (disk) => disk.freeBytes),
    used: size('The space in use.', (disk) => disk.totalBytes - disk.freeBytes),
    total: size('The size of the filesystem.', (disk) => disk.totalBytes),
    percentage_avail: share('`%avail` as a share of the total: `42.3%`.', (disk) => disk.availableBytes),
    percentage_free: share('`%free` as a share of the total.', (disk) => disk.freeBytes),
    percentage_used: share('`%used` as a share of the total.', (disk) => disk.totalBytes - disk.freeBytes),
    percentage_used_of_avail: share(
      'All but `%avail`, as a share of the total.',
      (disk) => disk.totalBytes - disk.availableBytes,
    ),
    percentage_full: {
      kind: 'percent',
      doc: 'The used share of the space that users can fill, as `df` counts it.',
      get: fullShare,
    },
    percentage_left: {
      kind: 'percent',
      doc: 'The rest of that space.',
      get: (disk) => 100 - fullShare(disk),
    },
    device: {
      kind: 'text',
      doc: 'What is mounted: `/dev/sda2`.',
      get: ({ device }) => device,
    },
    filesystem: { kind: 'text', doc: 'Its type: `ext4`.', get: ({ type }) => type },
  },
  shortFormat: '{avail digits=0}',
  present(disk, { prefix_type: prefixes, threshold_type, low_threshold }) {
    const isLow =
      !disk.isImage && amountLeft(disk, threshold_type, BYTE_UNITS[prefixes].base) < low_threshold;
    const total = formatBytes(disk.totalBytes, { prefixes });
    const space = disk.isImage
      ? `${total}, read-only`
      : `${formatBytes(disk.availableBytes, { prefixes })} of ${total} available`;
    return {
      format: isLow ? 'format_below_threshold' : undefined,
      state: isLow ? 'bad' : 'normal',
      icon: ICON,
      tooltip: `${disk.path}: ${space}\n${disk.device} (${disk.type})`,
    };
  },
  presentAbsent: () => ({ format: 'format_not_mounted', icon: ICON }),
});
