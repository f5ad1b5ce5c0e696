import { ChevronRight } from 'lucide-react';
import { useState, useSyncExternalStore, type ReactNode } from 'react';
import type { Points } from '../../../history/points';
import { Graph } from './Graph';
import type { Measure } from './scale';

/** A smaller dashboard would scroll with every graph unfolded. A wide one has a column more; see dashboard.css. */
const ROOMY = '(height >= 1000px), (width >= 1500px) and (height >= 820px)';

interface Props {
  title: string;
  /** The graph's accessible name. */
  label: string;
  /** What stands at the right of the title, such as the present value. */
  figure?: ReactNode;
  points: Points;
  measure: Measure;
  inDashboard: boolean;
}

function onResize(changed: () => void): () => void {
  window.addEventListener('resize', changed);
  return () => window.removeEventListener('resize', changed);
}

/** A panel's second graph, which is lower and folds under its title. */
export function SmallGraph({ title, figure, inDashboard, ...graph }: Props): ReactNode {
  // Only the dashboard draws into the global window.
  const hasRoom = useSyncExternalStore(onResize, () => !inDashboard || window.matchMedia(ROOMY).matches);
  const [chosen, choose] = useState<boolean>();
  const isUnfolded = chosen ?? hasRoom;
  return (
    <div className="small-graph">
      <div className="item-details">
        <h3>
          <button aria-expanded={isUnfolded} onClick={() => choose(!isUnfolded)}>
            <ChevronRight aria-hidden />
            {title}
          </button>
        </h3>
        {figure}
      </div>
      {isUnfolded && <Graph {...graph} />}
    </div>
  );
}

/** The names of a graph's lines, in their colours. */
export function Legend({ measure }: { measure: Measure }): ReactNode {
  return (
    <span className="rates graph-legend">
      {measure.names.map((name, column) => (
        <span key={name} className="rate" data-column={column}>
          <span className="rate-mark">{name.toLowerCase()}</span>
        </span>
      ))}
    </span>
  );
}
