import { HardDriveDownload, Lock, LogOut, Moon, Power, RotateCw, type LucideIcon } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type declared from '../../../blocks/power/panel';
import type { PowerValue } from '../../../collectors/power';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Answers, FIRST_MOMENT_MS } from '../parts/Answers';
import { MenuList } from '../parts/MenuList';
import { EmptyPanel, Panel } from '../parts/Panel';
import sheet from './power.css?inline';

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
  const answeredAtMs = useRef(-Infinity);
  useEffect(() => {
    if (!asking && chosen.current !== undefined)
      menu.current?.querySelectorAll('button')[chosen.current]?.focus();
  }, [asking]);
  if (logind?.status !== 'ok') return <EmptyPanel {...PANEL} reading={logind} />;

  const { can, inhibitors } = logind.value;
  const steps = STEPS.filter(({ needs }) => !needs || can[needs]);
  const against = ({ heldBy }: Step): PowerValue['inhibitors'] =>
    inhibitors.filter((inhibitor) => heldBy && inhibitor.against.includes(heldBy));

  const asks = (step: Step): boolean => step.losesWork ?? against(step).length > 0;

  async function take({ action }: Step, payload?: { now: 'now' }): Promise<void> {
    const { failure } = await act(action, payload);
    if (failure === undefined) close();
    else setAsking(undefined);
  }

  function choose(index: number): void {
    const step = steps[(chosen.current = index)];
    if (step && asks(step)) setAsking(step);
    // The menu may have come back under a double click on an answer.
    else if (step && performance.now() - answeredAtMs.current > FIRST_MOMENT_MS) void take(step);
  }

  function answer(isSure: boolean): void {
    answeredAtMs.current = performance.now();
    if (asking && isSure) void take(asking, { now: 'now' });
    else setAsking(undefined);
  }

  const title = asking ? `${asking.label} now?` : PANEL.title;
  return (
    <Panel {...PANEL} title={title}>
      <div className="power-views">
        <div ref={menu} inert={asking !== undefined}>
          <MenuList
            label="Power"
            entries={steps.map((step) => ({
              label: asks(step) ? `${step.label}…` : step.label,
              icon: <step.icon />,
              note: against(step).map(({ program }) => `${program} is busy`)[0],
            }))}
            onChoose={choose}
          />
        </div>
        {asking && (
          <div className="question" role="alertdialog" aria-label={title} aria-describedby="question-text">
            {/* In the place of Lock, which never asks, so that no answer appears under the pointer. */}
            <Answers verb={asking.label} onAnswer={answer} />
            <div id="question-text" className="panel-item">
              {asking.losesWork && (
                <p className="muted">All programs will close, and unsaved work will be lost.</p>
              )}
              {against(asking).map(({ program, reason }, index) => (
                <p key={index} className="inhibitor" data-state="degraded">
                  <bdi>{program}</bdi> is busy: <bdi>{reason}</bdi>
                </p>
              ))}
            </div>
          </div>
        )}
      </div>
    </Panel>
  );
}

export default { title: PANEL.title, Content: PowerPanel, sheet, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
