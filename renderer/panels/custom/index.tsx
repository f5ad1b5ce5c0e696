import { Puzzle, type LucideIcon } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type declared from '../../../blocks/custom/panel';
import { BlockIcon } from '../../bar/BlockIcon';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Panel, Problem } from '../parts/Panel';
import sheet from './custom.css?inline';
import { CustomPart, spell } from './CustomPart';

/** Draws the parts that a user's block or a script has listed. None of the user's code runs here. */
function CustomPanel({ data: { title, icon, problem, parts }, act }: PanelProps<typeof declared>): ReactNode {
  const Drawing = useMemo(
    () => (icon ? ((() => <BlockIcon icon={icon} />) as unknown as LucideIcon) : Puzzle),
    [icon],
  );
  const [figure] = parts.flatMap((part) => ('figure' in part ? spell(part.figure) : []));
  const run = (action: string, argument: string | number = ''): void =>
    void (act as (name: string, payload: object) => unknown)(action, { argument: String(argument) });
  return (
    <Panel
      name="custom"
      title={title}
      icon={Drawing}
      figure={figure}
      controls={parts.some((part) => 'graph' in part) ? undefined : false}
    >
      {problem && <Problem reading={problem} />}
      {parts.map((part, index) => (
        <CustomPart key={index} part={part} run={run} />
      ))}
    </Panel>
  );
}

export default { title: 'Details', Content: CustomPanel, sheet, firstRange: '1h' } satisfies PanelDrawing<
  typeof declared
>;
