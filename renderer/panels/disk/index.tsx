import { HardDrive } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/disk/panel';
import type { Mount } from '../../../collectors/disk';
import type { Throughput } from '../../../collectors/disk/throughput';
import { fullPercent, usedShare, type DiskStyle } from '../../../format/disk';
import { rate } from '../../../format/units';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Graph } from '../graph/Graph';
import { roundedUp, type Measure } from '../graph/scale';
import { Meter } from '../parts/Meter';
import { EmptyPanel, Panel } from '../parts/Panel';
import { Rates } from '../parts/Rates';
import { size } from '../parts/size';
import { TopProcesses } from '../parts/TopProcesses';
import sheet from './disk.css?inline';
import { Space } from './Space';

const PANEL = { name: 'disk', title: 'Disks', icon: HardDrive };
const MEASURE: Measure = {
  names: ['Read', 'Written'],
  format: rate,
  top: (highest) => roundedUp(Math.max(highest, 1e6)),
};
const DEGRADED_PERCENT = 90;
const BAD_PERCENT = 95;

function DiskPanel({ data, inDashboard, ask }: PanelProps<typeof declared>): ReactNode {
  const { disk, style, traffic, points, stalls, spaces, scannable, scan, processes } = data;
  if (disk?.status !== 'ok') return <EmptyPanel {...PANEL} reading={disk} />;
  return (
    <Panel {...PANEL} controls={inDashboard && traffic ? <Traffic {...traffic} /> : undefined}>
      {traffic && <Graph label="Disk traffic history" points={points} measure={MEASURE} stalls={stalls} />}
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a long list scrolls, by keyboard too */}
      <ul className="mounts" aria-label="Filesystems" tabIndex={0}>
        {disk.value.mounts.map((mount, index) => (
          <Filesystem key={mount.path} mount={mount} style={style}>
            <Space
              mount={mount}
              style={style}
              history={spaces.find(({ path }) => path === mount.path)}
              scan={scan?.path === mount.path ? scan : undefined}
              startsFolded={index > 0}
              onScan={scannable.includes(mount.path) ? (scanned) => ask({ scanned }) : undefined}
            />
          </Filesystem>
        ))}
      </ul>
      {!inDashboard && <TopProcesses by="disk" reading={processes} />}
    </Panel>
  );
}

function Filesystem({
  mount,
  style,
  children,
}: {
  mount: Mount;
  style: DiskStyle;
  children: ReactNode;
}): ReactNode {
  const { path, type, readOnly, totalBytes, usedBytes, availableBytes } = mount;
  const heading = (figure: ReactNode): ReactNode => (
    <div className="item-line">
      <h3 className="item-name">
        <bdi>{path}</bdi>
      </h3>
      <span className="item-note">{readOnly ? `${type}, read-only` : type}</span>
      {figure}
    </div>
  );
  const item = (content: ReactNode): ReactNode => (
    <li className="mount panel-item" data-path={path}>
      {content}
    </li>
  );
  if (totalBytes === null || usedBytes === null || availableBytes === null) {
    return item(heading(<span data-state="degraded">does not answer</span>));
  }
  // An image has a size, but is not "100% full".
  if (readOnly && availableBytes === 0) return item(heading(<span>{size(totalBytes, style.prefixes)}</span>));

  const sizes = { totalBytes, usedBytes, availableBytes };
  const percent = Math.ceil(fullPercent(sizes));
  const state =
    readOnly || percent < DEGRADED_PERCENT ? 'normal' : percent < BAD_PERCENT ? 'degraded' : 'bad';
  return item(
    <>
      {heading(<span>{usedShare(sizes, style)}</span>)}
      <Meter label={`Space used on ${path}`} percent={percent} state={state} />
      <div className="item-details">
        <span>
          {size(usedBytes, style.prefixes)} used, {size(availableBytes, style.prefixes)} available
        </span>
        {mount.readBytesPerSecond !== null && <Traffic {...mount} />}
      </div>
      {children}
    </>,
  );
}

function Traffic({ readBytesPerSecond, writeBytesPerSecond }: Throughput): ReactNode {
  return (
    <Rates
      rates={[
        { mark: 'read', bytesPerSecond: readBytesPerSecond },
        { mark: 'write', bytesPerSecond: writeBytesPerSecond },
      ]}
    />
  );
}

export default { title: PANEL.title, Content: DiskPanel, sheet, firstRange: '5m' } satisfies PanelDrawing<
  typeof declared
>;
