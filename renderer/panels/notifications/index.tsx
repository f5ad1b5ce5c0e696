import { Bell, BellOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/notifications/panel';
import type { PastNotification } from '../../../collectors/notifications/history';
import { duration } from '../../../format/units';
import type { PanelDrawing, PanelProps } from '../drawing';
import { moveInList } from '../parts/list-keys';
import { EmptyPanel, Panel, Problem } from '../parts/Panel';
import { Switch } from '../parts/Switch';
import sheet from './notifications.css?inline';

const PANEL = { name: 'notifications', title: 'Notifications', icon: Bell };

function NotificationsPanel({ data: { dunst, history, now }, act }: PanelProps<typeof declared>): ReactNode {
  if (dunst?.status !== 'ok') return <EmptyPanel {...PANEL} reading={dunst} />;
  const { paused, waiting } = dunst.value;
  const { recent, canClear } = history?.status === 'ok' ? history.value : { recent: null, canClear: false };
  return (
    <Panel {...PANEL} icon={paused ? BellOff : Bell} figure={waiting ? `${waiting} waiting` : undefined}>
      <div className="item-line pause-line">
        <span className="item-name">Do not disturb</span>
        <Switch
          label="Do not disturb"
          isOn={paused}
          isMain
          onChange={(isOn) => act(isOn ? 'pause' : 'resume')}
        />
      </div>
      <Problem reading={history} />
      {recent && (
        <div className="panel-section">
          <div className="item-line">
            <h3 className="item-note">{recent.length > 0 ? 'Recent' : 'No recent notifications'}</h3>
            {canClear && recent.length > 0 && (
              <button className="text-button" onClick={() => act('clear_history')}>
                Clear
              </button>
            )}
          </div>
          {recent.length > 0 && (
            <fieldset className="entries past-notifications" aria-label="Show a notification again">
              {recent.map((past, index) => (
                // A program that replaces its notification keeps the id, so the history may hold it twice.
                <Past
                  key={`${past.id} ${past.time ?? index}`}
                  past={past}
                  now={now}
                  onClick={() => act('show', { id: past.id })}
                />
              ))}
            </fieldset>
          )}
        </div>
      )}
    </Panel>
  );
}

function ageOf(time: number, now: number): string {
  const seconds = (now - time) / 1000;
  return seconds < 60 ? 'just now' : `${duration(seconds)} ago`;
}

function Past({ past, now, onClick }: { past: PastNotification; now: number; onClick(): void }): ReactNode {
  return (
    <button
      className="entry past-notification"
      onKeyDown={moveInList}
      onPointerMove={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
      onClick={onClick}
    >
      <span className="item-line">
        <bdi className="item-name">{past.summary}</bdi>
        <bdi className="item-note">{past.program}</bdi>
        {past.time !== null && <span className="past-age">{ageOf(past.time, now)}</span>}
      </span>
      {past.body && <bdi className="past-body">{past.body}</bdi>}
    </button>
  );
}

export default { title: PANEL.title, Content: NotificationsPanel, sheet } satisfies PanelDrawing<
  typeof declared
>;
