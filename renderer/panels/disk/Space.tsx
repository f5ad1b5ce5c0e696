import { useMemo, type ReactNode } from 'react';
import type { Mount } from '../../../collectors/disk';
import type { FoldersValue } from '../../../collectors/disk/folders';
import type { DiskStyle } from '../../../format/disk';
import { duration } from '../../../format/units';
import type { Points } from '../../../history/points';
import type { Growth } from '../../../history/trends';
import { Graph } from '../graph/Graph';
import type { Measure } from '../graph/scale';
import { Fold } from '../graph/SmallGraph';
import { size } from '../parts/size';

const DAY_SECONDS = 86_400;
const YEAR_SECONDS = 365 * DAY_SECONDS;

interface Props {
  mount: Mount;
  style: DiskStyle;
  history: { points: Points; growth: Growth | undefined } | undefined;
  scan: { found: FoldersValue | undefined } | undefined;
  startsFolded: boolean;
  /** Unset if it cannot be scanned. An empty path ends the scan. */
  onScan: ((path: string) => void) | undefined;
}

/** How a filesystem has filled, and on request with what. */
export function Space({ mount, style: { prefixes }, history, scan, startsFolded, onScan }: Props): ReactNode {
  const measure = useMemo((): Measure => {
    // The axis hugs the line, since a day's growth is a sliver of the whole.
    const step = prefixes === 'decimal' ? 1e9 : 2 ** 30;
    const unit = (mount.totalBytes ?? 0) < 8 * step ? step / 8 : step;
    return {
      names: ['Used'],
      format: (value) => size(value, prefixes),
      top: (highest) => (Math.floor(highest / unit) + 1) * unit,
      bottom: (lowest) => Math.floor(lowest / unit) * unit,
    };
  }, [mount.totalBytes, prefixes]);
  const growth = history?.growth;
  const secondsLeft = growth ? ((mount.availableBytes ?? 0) * growth.seconds) / growth.bytes : Infinity;
  const button = onScan && (
    <button className="folders-button" onClick={() => onScan(scan ? '' : mount.path)}>
      {!scan ? 'Find the largest folders' : scan.found?.largest ? 'Hide the folders' : 'Cancel'}
    </button>
  );
  return (
    <>
      <Fold title="Used space" figure={button} startsFolded={startsFolded}>
        {history && !scan && (
          <Graph label={`Used space of ${mount.path}`} points={history.points} measure={measure} />
        )}
      </Fold>
      {scan && <Folders found={scan.found} usedBytes={mount.usedBytes ?? 0} prefixes={prefixes} />}
      {growth && !scan && (
        <p className="panel-note growth">
          Grew {size(growth.bytes, prefixes)}
          {growth.writers.length > 0 && (
            <>
              {' while '}
              <bdi>{growth.writers.join(', ')}</bdi> wrote
            </>
          )}
          .{secondsLeft < YEAR_SECONDS && ` At this rate it is full in ${roughly(secondsLeft)}.`}
        </p>
      )}
    </>
  );
}

function roughly(seconds: number): string {
  return seconds < 2 * DAY_SECONDS ? duration(seconds) : `${Math.round(seconds / DAY_SECONDS)} days`;
}

function Folders({
  found,
  usedBytes,
  prefixes,
}: { found: FoldersValue | undefined; usedBytes: number } & Pick<DiskStyle, 'prefixes'>): ReactNode {
  const { bytes = 0, files = 0, unread = 0, largest = [] } = found ?? {};
  return (
    <div className="folders">
      {largest.map(({ path, bytes: own, isRest }) => (
        <div key={path} className="folder item-line">
          <span className="folder-path">
            <bdi>{path}</bdi>
          </span>
          <span className="item-note">{isRest && 'the rest'}</span>
          {size(own, prefixes)}
        </div>
      ))}
      <output className="panel-note">
        {found?.largest ? 'Counted' : 'Counting:'} {size(bytes, prefixes)} of {size(usedBytes, prefixes)} in{' '}
        {files} files.
        {unread > 0 && ` ${unread} ${unread === 1 ? 'folder' : 'folders'} could not be read.`}
      </output>
    </div>
  );
}
