import { HardDrive } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Mount } from '../../collectors/disk';
import { Meter } from './parts/Meter';
import { EmptyPanel, Panel } from './parts/Panel';
import { Rates } from './parts/Rates';
import { bytes } from './units';
import { useData } from './view';

const PANEL = { name: 'disk', title: 'Disks', icon: HardDrive };
const DEGRADED_PERCENT = 90;
const BAD_PERCENT = 95;

export function DiskPanel(): ReactNode {
  const disk = useData('disk');
  if (disk?.status !== 'ok') return <EmptyPanel {...PANEL} reading={disk} />;
  return (
    <Panel {...PANEL}>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a long list scrolls, by keyboard too */}
      <ul className="mounts" aria-label="Filesystems" tabIndex={0}>
        {disk.value.mounts.map((mount) => (
          <Filesystem key={mount.path} {...mount} />
        ))}
      </ul>
    </Panel>
  );
}

function Filesystem(mount: Mount): ReactNode {
  const {
    path,
    type,
    readOnly,

    usedBytes,
    availableBytes,
    readBytesPerSecond,
    writeBytesPerSecond,
  } = mount;
  const isSized = usedBytes !== null && availableBytes !== null;
  // As `df` has it: of the space that users can fill, rounded up.
  const percent = isSized ? Math.ceil((100 * usedBytes) / (usedBytes + availableBytes || 1)) : 0;
  const state =
    readOnly || percent < DEGRADED_PERCENT ? 'normal' : percent < BAD_PERCENT ? 'degraded' : 'bad';
  return (
    <li className="mount" data-path={path}>
      <div className="item-line">
        <h3 className="item-name">
          <bdi>{path}</bdi>
        </h3>
        <span className="item-note">{readOnly ? `${type}, read-only` : type}</span>
        {isSized ? <span>{percent}%</span> : <span data-state="degraded">does not answer</span>}
      </div>
      {isSized && (
        <>
          <Meter label={`Space used on ${path}`} percent={percent} state={state} />
          <div className="item-details">
            <span>
              {bytes(usedBytes)} used, {bytes(availableBytes)} free
            </span>
            {readBytesPerSecond !== null && (
              <Rates
                rates={[
                  { mark: 'read', bytesPerSecond: readBytesPerSecond },
                  { mark: 'write', bytesPerSecond: writeBytesPerSecond },
                ]}
              />
            )}
          </div>
        </>
      )}
    </li>
  );
}
