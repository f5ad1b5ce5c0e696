import { X, ZoomOut } from 'lucide-react';
import { memo, useEffect, type ReactNode } from 'react';
import type { DashboardColumn } from '../../../blocks/panel';
import type { PanelContract } from '../../../electron/panels/contract';
import type { RangeName } from '../../../history/points';
import { connect } from '../../connect';
import { useDrawings } from '../drawings';
import { timeIn } from '../graph/scale';
import { useTimeline, zoomOut } from '../graph/timeline';
import { LivePanel } from '../LivePanel';
import { RangeSwitch } from '../parts/RangeSwitch';
import { useShow } from '../requests';

export const connection = connect<PanelContract>('dashboard');

const COLUMNS: DashboardColumn[] = ['graphs', 'lists', 'processes', 'controls'];
const RANGE_KEYS: Record<string, RangeName> = { 1: '5m', 2: '1h', 3: '24h', 4: '7d' };

export function Dashboard(): ReactNode {
  const [range, setRange] = useShow(connection, '5m');

  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.defaultPrevented) return;
      const search = document.querySelector<HTMLInputElement>('.search input');
      const isTyping = event.target === search;
      // In a search that holds text, Escape clears that first.
      if (event.key === 'Escape' && !(isTyping && search?.value)) {
        const { span, anchorAt } = useTimeline.getState();
        if (span ?? anchorAt) zoomOut();
        else window.close();
      }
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
        <Zoom />
        <RangeSwitch range={range} onChange={setRange} />
        <button className="icon-button" aria-label="Close" onClick={() => window.close()}>
          <X aria-hidden />
        </button>
      </header>
      <Panels />
    </div>
  );
}

function Zoom(): ReactNode {
  const span = useTimeline((timeline) => timeline.span);
  if (!span) return <p className="panel-note">Drag across a graph to see who used what in that time.</p>;
  const text = `${timeIn(span, span.from)} to ${timeIn(span, span.to)}`;
  return (
    <button className="zoom" aria-label={`Zoom out from ${text}`} onClick={zoomOut}>
      <ZoomOut aria-hidden />
      {text}
    </button>
  );
}

const Panels = memo(function Panels(): ReactNode {
  const shown = connection.useStore((state) => state.shown?.panels) ?? [];
  const drawings = useDrawings();
  const loaded = shown.flatMap((panel) => {
    const drawing = drawings[panel.name];
    return drawing ? { ...panel, drawing } : [];
  });
  // All at once, so that none is moved by one that loads later.
  const panels = loaded.length === shown.length ? loaded : [];
  return (
    <main className="dashboard-panels">
      {COLUMNS.map((column) => (
        <div key={column} className="dashboard-column" data-column={column}>
          {panels
            .filter((panel) => panel.column === column)
            .map((panel) => (
              <LivePanel key={panel.name} {...panel} connection={connection} />
            ))}
        </div>
      ))}
    </main>
  );
});
