import type { ReactNode } from 'react';
import { ProgramIcon } from './ProgramIcon';

/** A program's icon and name, and how many processes it has if there are several. */
export function ProgramName({ name, count }: { name: string; count: number }): ReactNode {
  return (
    <>
      <ProgramIcon program={name} />
      <bdi className="process-name">{name}</bdi>
      {count > 1 && <span className="process-number">{count}</span>}
    </>
  );
}
