import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

/** The head of a question that takes the list's place. It names the question, by the id `wifi-title`. */
export function QuestionTitle({
  icon: Icon,
  note,
  children,
}: {
  icon: LucideIcon;
  note: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="wifi-title">
      <span className="wifi-signal">
        <Icon aria-hidden />
      </span>
      <div className="wifi-text">
        <h3 id="wifi-title" className="item-name entry-label">
          {children}
        </h3>
        <p className="wifi-status">{note}</p>
      </div>
    </div>
  );
}
