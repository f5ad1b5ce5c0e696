import { ChevronRight } from 'lucide-react';
import { memo, useEffect, useRef, type ReactNode } from 'react';
import { percent, rate } from '../../../format/units';
import type { ProcessRow } from '../../../history/programs/table';
import { ProgramName } from '../parts/ProgramName';
import { memoryText } from '../parts/TopProcesses';

/** The element of the chosen row, for `aria-activedescendant`. */
export const CHOSEN_ROW_ID = 'chosen-process';

interface Props extends ProcessRow {
  isChosen: boolean;
  onChoose(id: string): void;
  onToggle(id: string): void;
}

export const Row = memo(function Row(props: Props): ReactNode {
  const { id, parent, name, count, pid, threads, cpuPercent, memoryBytes } = props;
  const { isUnfolded, isChosen, onChoose, onToggle } = props;
  const element = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    if (isChosen) element.current?.scrollIntoView({ block: 'nearest' });
  }, [isChosen]);
  return (
    // oxlint-disable-next-line jsx-a11y/click-events-have-key-events -- the table takes the keys
    <tr
      ref={element}
      id={isChosen ? CHOSEN_ROW_ID : undefined}
      className="process"
      aria-level={parent ? 2 : 1}
      aria-expanded={count > 1 ? isUnfolded : undefined}
      aria-selected={isChosen}
      onClick={({ target, detail }) => {
        const isOnArrow = (target as Element).closest('.process-arrow') !== null;
        if (count > 1 && (isOnArrow || detail === 2)) onToggle(id);
        if (count <= 1 || !isOnArrow) onChoose(id);
      }}
    >
      <td>
        <div className="process-label">
          <span className="process-arrow">{count > 1 && <ChevronRight aria-hidden />}</span>
          {parent ? (
            <bdi className="process-name">{name}</bdi>
          ) : (
            <ProgramName name={name} count={count} holders={props.holders} />
          )}
        </div>
      </td>
      <td className="muted" data-key="pid">
        {pid}
      </td>
      <td className="muted" data-key="threads">
        {count > 0 && threads}
      </td>
      <td className={cpuPercent ? undefined : 'muted'}>{percent(cpuPercent, 1)}</td>
      <td className={memoryBytes ? undefined : 'muted'}>{memoryText(props)}</td>
      {[props.read, props.written, props.received, props.sent].map((value, column) => (
        <td key={column} className={value ? 'traffic' : 'traffic muted'}>
          {value === 0 ? 0 : rate(value)}
        </td>
      ))}
    </tr>
  );
});
