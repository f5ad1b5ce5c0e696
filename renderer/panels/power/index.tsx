import { HardDriveDownload, Lock, LogOut, Moon, Power, RotateCw, type LucideIcon } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type declared from '../../../blocks/power/panel';
import type { PowerValue } from '../../../collectors/power';
import type { PanelDrawing, PanelProps } from '../drawing';
import { MenuList } from '../parts/MenuList';
import { EmptyPanel, Panel } from '../parts/Panel';
import sheet from './power.css?inline';
import { Question } from './Question';

interface Step {
  action: 'lock' | 'suspend' | 'hibernate' | 'log_out' | 'restart' | 'shut_down';
  label: string;
  icon: LucideIcon;
  /** It is offered only if logind allows this. */
  needs?: keyof PowerValue['can'];
  /** The kind of inhibitor that stands against it. */
  heldBy?: 'sleep' | 'shutdown';
  losesWork?: true;
}

const PANEL = { name: 'power', title: 'Power', icon: Power };

const STEPS: Step[] = [
  { action: 'lock', label: 'Lock', icon: Lock },
  { action: 'suspend', label: 'Suspend', icon: Moon, needs: 'suspend', heldBy: 'sleep' },
  { action: 'hibernate', label: 'Hibernate', icon: HardDriveDownload, needs: 'hibernate', heldBy: 'sleep' },
  { action: 'log_out', label: 'Log out', icon: LogOut, losesWork: true },
  {
    action: 'restart',
    label: 'Restart',
    icon: RotateCw,
    needs: 'restart',
    heldBy: 'shutdown',
    losesWork: true,
  },
  {
    action: 'shut_down',
    label: 'Shut down',
    icon: Power,
    needs: 'shutDown',
    heldBy: 'shutdown',
    losesWork: true,
  },
];

function PowerPanel({ data: { logind }, act, close }: PanelProps<typeof declared>): ReactNode {
  const [asking, setAsking] = useState<Step>();
  const menu = useRef<HTMLDivElement>(null);
  const chosen = useRef<number>(undefined);
  useEffect(() => {
    if (!asking && chosen.current !== undefined)
      menu.current?.querySelectorAll('button')[chosen.current]?.focus();
  }, [asking]);
  if (logind?.status !== 'ok') return <EmptyPanel {...PANEL} reading={logind} />;

  const { can, inhibitors } = logind.value;
  const steps = STEPS.filter(({ needs }) => !needs || can[needs]);
  const against = ({ heldBy }: Step): PowerValue['inhibitors'] =>
    inhibitors.filter((inhibitor) => heldBy && inhibitor.against.includes(heldBy));

  async function take({ action, losesWork }: Step): Promise<void> {
    const { failure } = await act(action, losesWork && { now: 'now' });
    if (failure === undefined) close();
    else setAsking(undefined);
  }

  function choose(index: number): void {
    const step = steps[(chosen.current = index)];
    if (step?.losesWork) setAsking(step);
    else if (step) void take(step);
  }

  return (
    <Panel {...PANEL}>
      <div className="power-views">
        <div ref={menu} inert={asking !== undefined}>
          <MenuList
            label="Power"
            entries={steps.map((step) => ({
              label: step.losesWork ? `${step.label}…` : step.label,
              icon: <step.icon />,
              note: against(step).map(({ program }) => `${program} is busy`)[0],
            }))}
            onChoose={choose}
          />
        </div>
        {asking && (
          <Question
            verb={asking.label}
            inhibitors={against(asking)}
            onAnswer={(isSure) => (isSure ? void take(asking) : setAsking(undefined))}
          />
        )}
      </div>
    </Panel>
  );
}

export default { title: PANEL.title, Content: PowerPanel, sheet, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
