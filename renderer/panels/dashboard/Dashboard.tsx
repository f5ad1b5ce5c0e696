import { X } from 'lucide-react';
import { memo, useEffect, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import type { PanelContract, PanelData } from '../../../electron/panels/contract';
import type { RangeName } from '../../../history/points';
import { connect } from '../../connect';
import { BatteryPanel } from '../BatteryPanel';
import { BrightnessPanel } from '../BrightnessPanel';
import { ClockPanel } from '../ClockPanel';
import { CpuPanel } from '../CpuPanel';
import { DiskPanel } from '../DiskPanel';
import { MemoryPanel } from '../MemoryPanel';
import { NetworkPanel } from '../NetworkPanel';
import { RangeSwitch } from '../parts/RangeSwitch';
import { useShow, valueOf, ViewContext } from '../view';
import { VolumePanel } from '../VolumePanel';
import { ProcessesPanel } from './ProcessesPanel';

const connection = connect<PanelContract>('dashboard');

const RANGE_KEYS: Record<string, RangeName> = { 1: '5m', 2: '1h', 3: '24h' };

export function Dashboard(): ReactNode {
  const [range, setRange] = useShow(connection, 'dashboard', '5m');

  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const search = document.querySelector<HTMLInputElement>('.search input');
      const isTyping = event.target === search;
      // In a search that holds text, Escape clears that first.
      if (event.key === 'Escape' && !(isTyping && search?.value)) window.close();
      if (isTyping || event.ctrlKey || event.altKey || event.metaKey) return;
      const wanted = RANGE_KEYS[event.key];
      if (wanted) setRange(wanted);
      if (event.key !== '/') return;
      event.preventDefault();
      search?.focus();
    };
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, [setRange]);

  return (
    <div className="dashboard">
      <header className="dashboard-header">
        <h1>Dashboard</h1>
        <RangeSwitch range={range} onChange={setRange} />
        <button className="icon-button" aria-label="Close" onClick={() => window.close()}>
          <X aria-hidden />
        </button>
      </header>
      <ViewContext value={connection}>
        <Panels />
      </ViewContext>
    </div>
  );
}

const Panels = memo(function Panels(): ReactNode {
  const has = connection.useStore(useShallow(presence));
  return (
    <main className="dashboard-panels">
      <div className="dashboard-column" data-column="graphs">
        {has.cpu && <CpuPanel />}
        {has.memory && <MemoryPanel />}
        {has.network && <NetworkPanel />}
      </div>
      <div className="dashboard-column" data-column="lists">
        {has.processes && <ProcessesPanel />}
        {has.disk && <DiskPanel />}
        {has.battery && <BatteryPanel />}
      </div>
      <div className="dashboard-column" data-column="controls">
        {has.clock && <ClockPanel />}
        {has.volume && <VolumePanel />}
        {has.brightness && <BrightnessPanel />}
      </div>
    </main>
  );
});

/** Missing hardware has no panel. A failure has one, which says what failed. */
function presence(data: PanelData): Record<string, boolean> {
  const isThere = (reading: { status: string } | undefined): boolean =>
    !!reading && reading.status !== 'absent';
  return {
    cpu: isThere(data.cpu),
    memory: isThere(data.memory),
    network: isThere(data.network) && valueOf(data.network)?.interfaces.length !== 0,
    disk: isThere(data.disk) && valueOf(data.disk)?.mounts.length !== 0,
    battery: isThere(data.battery) || !!valueOf(data.peripherals)?.devices.length,
    volume: isThere(data.volume),
    brightness: isThere(data.brightness),
    clock: data.clock !== undefined,
    // It holds its place during the first scan.
    processes: data.showing !== undefined && data.processes?.status !== 'absent',
  };
}
