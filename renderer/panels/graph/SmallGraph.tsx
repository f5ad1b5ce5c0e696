import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Graph, type GraphProps } from './Graph';
import type { Measure } from './scale';

interface FoldProps {
  title: string;
  /** What stands at the right of the title, such as the present value. */
  figure?: ReactNode;
  startsFolded?: boolean;
}

/** A part of a panel that folds under its title. */
export function Fold({
  title,
  figure,
  startsFolded = false,
  children,
}: FoldProps & { children: ReactNode }): ReactNode {
  const [chosen, choose] = useState<boolean>();
  const isUnfolded = chosen ?? !startsFolded;
  return (
    <div className="small-graph">
      <div className="item-details">
        <h3>
          <button aria-expanded={isUnfolded} onClick={() => choose(!isUnfolded)}>
            <ChevronRight aria-hidden />
            <bdi>{title}</bdi>
          </button>
        </h3>
        {figure}
      </div>
      {isUnfolded && children}
    </div>
  );
}

/** A panel's second graph, which is lower. */
export function SmallGraph({ title, figure, startsFolded, ...graph }: FoldProps & GraphProps): ReactNode {
  return (
    <Fold title={title} figure={figure} startsFolded={startsFolded}>
      <Graph {...graph} />
    </Fold>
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
