import type { ReactNode } from 'react';
import type { PanelName } from '../../blocks/block';
import type { PanelContract } from '../../electron/panels/contract';
import { connect } from '../connect';
import { Popup } from '../popup/Popup';
import { BatteryPanel } from './BatteryPanel';
import { BrightnessPanel } from './BrightnessPanel';
import { ClockPanel } from './ClockPanel';
import { CpuPanel } from './CpuPanel';
import { DiskPanel } from './DiskPanel';
import { MemoryPanel } from './MemoryPanel';
import { NetworkPanel } from './NetworkPanel';
import { HeaderControls } from './parts/Panel';
import { RangeSwitch } from './parts/RangeSwitch';
import { PANEL_SHEETS } from './sheets';
import { TopProcesses } from './TopProcesses';
import { useShow, ViewContext } from './view';
import { VolumePanel } from './VolumePanel';

const connection = connect<PanelContract>('popover');

const POPOVERS: Record<PanelName, { label: string; hasGraph?: true; content: ReactNode }> = {
  cpu: {
    label: 'CPU',
    hasGraph: true,
    content: (
      <CpuPanel>
        <TopProcesses by="cpu" />
      </CpuPanel>
    ),
  },
  memory: {
    label: 'Memory',
    hasGraph: true,
    content: (
      <MemoryPanel>
        <TopProcesses by="memory" />
      </MemoryPanel>
    ),
  },
  network: { label: 'Network', hasGraph: true, content: <NetworkPanel /> },
  disk: { label: 'Disks', content: <DiskPanel /> },
  battery: { label: 'Battery', hasGraph: true, content: <BatteryPanel /> },
  volume: { label: 'Volume', content: <VolumePanel /> },
  brightness: { label: 'Brightness', content: <BrightnessPanel /> },
  clock: { label: 'Clock', content: <ClockPanel /> },
};

export default function Popover({
  panel,
  anchor,
  onClose,
}: {
  panel: PanelName;
  anchor: HTMLElement;
  onClose(): void;
}): ReactNode {
  // Charge moves too slowly to show in five minutes.
  const firstRange = panel === 'battery' ? '1h' : '5m';
  const [range, setRange] = useShow(connection, panel, firstRange, anchor.dataset['block']);
  const hasData = connection.useStore((state) => state.showing === panel);
  const { label, hasGraph, content } = POPOVERS[panel];
  if (!hasData) return null;
  return (
    <Popup anchor={anchor} onClose={onClose} label={label} sheets={PANEL_SHEETS}>
      <ViewContext value={connection}>
        <HeaderControls value={hasGraph && <RangeSwitch range={range} onChange={setRange} />}>
          <div className="popover" data-panel={panel}>
            {content}
          </div>
        </HeaderControls>
      </ViewContext>
    </Popup>
  );
}
