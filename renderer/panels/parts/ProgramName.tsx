import type { ReactNode } from 'react';
import { ProgramIcon } from './ProgramIcon';

/** A program's icon and name, and how many processes it has if there are several. */
export function ProgramName({
  name,
  count,
  holders,
}: {
  name: string;
  count: number;
  holders?: string[];
}): ReactNode {
  return (
    <>
      <ProgramIcon program={name} />
      <bdi className="process-name">{name}</bdi>
      {count > 1 && <span className="process-number">{count}</span>}
      {holders && <bdi className="item-note">{holders.join(', ')}</bdi>}
    </>
  );
}
