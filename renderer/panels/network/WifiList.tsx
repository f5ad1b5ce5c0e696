import { Lock, Plus, Trash2, Wifi, WifiHigh, WifiLow, WifiZero } from 'lucide-react';
import { useEffect, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import type { WifiNetwork } from '../../../collectors/wifi';
import { Answers } from '../parts/Answers';
import { useFailure, type Act } from './failure';
import { JoinForm } from './JoinForm';
import { QuestionTitle } from './QuestionTitle';

const BARS = [WifiZero, WifiLow, WifiHigh, Wifi];
const STATES = { idle: '', connecting: 'Connecting…', connected: 'Connected', portal: 'Sign-in needed' };

type Row = WifiNetwork & { isGone?: boolean };
type Question = { about: 'password' | 'forget'; id: string } | { about: 'hidden'; id?: undefined };

/** No row moves while the list is open: newcomers go to the end, and a network that has gone keeps its place. */
function keepPlaces(rows: Row[], networks: WifiNetwork[]): Row[] {
  const gone = rows.map((row): Row => ({ ...row, state: 'idle', signalPercent: 0, isGone: true }));
  return [...new Map([...gone, ...networks].map((row) => [row.id, row])).values()];
}

function useRows(networks: WifiNetwork[]): Row[] {
  const [kept, setKept] = useState<{ networks: WifiNetwork[]; rows: Row[] }>({ networks, rows: networks });
  if (kept.networks !== networks) setKept({ networks, rows: keepPlaces(kept.rows, networks) });
  return kept.rows;
}

/** It takes the focus from the row's other buttons, which go when they have done their work. */
function mainButtonOf({ currentTarget }: MouseEvent<HTMLElement>): HTMLElement | null {
  return currentTarget.parentElement?.querySelector('button') ?? null;
}

/** The networks in reach. Its height is fixed, and its questions take the place of its rows. */
export function WifiList({ networks, act }: { networks: WifiNetwork[]; act: Act }): ReactNode {
  const rows = useRows(networks);
  const [run, failure, clearFailure] = useFailure(act);
  const [question, setQuestion] = useState<Question>();
  const asker = useRef<HTMLElement>(null);
  const subject = rows.find(({ id }) => id === question?.id);
  // A saved network comes to need a password only once its own has been refused.
  const about = question?.about === 'password' && !subject?.needsPassword ? undefined : question?.about;
  useEffect(() => (about ? undefined : asker.current?.focus()), [about]);

  function ask(next: Question | undefined, event?: MouseEvent<HTMLElement>): void {
    if (event) asker.current = mainButtonOf(event);
    clearFailure();
    setQuestion(next);
  }

  async function settle(asked: Question | undefined, joining: ReturnType<Act>): Promise<void> {
    if (!(await joining).failure) setQuestion((now) => (now === asked ? undefined : now));
  }

  function choose({ id, state, needsPassword }: Row, event: MouseEvent<HTMLElement>): void {
    if (state === 'portal') void run('open_portal');
    if (state !== 'idle') return;
    const asked = { about: 'password', id } as const;
    ask(asked, event);
    if (!needsPassword) void settle(asked, run('join_wifi', { id }));
  }

  function join(name: string, password: string): Promise<void> {
    const joining = subject
      ? run('join_wifi', { id: subject.id, password })
      : run('join_hidden_wifi', { name, password });
    return settle(question, joining);
  }

  function cancel(): void {
    if ((subject ? [subject] : rows).some(({ state }) => state === 'connecting')) void run('leave_wifi');
    ask(undefined);
  }

  function leave(event: MouseEvent<HTMLElement>): void {
    mainButtonOf(event)?.focus();
    // The second half of a double click on the row may land here.
    if (event.detail < 2) void run('leave_wifi');
  }

  function forget(id: string, isSure: boolean): void {
    ask(undefined);
    if (isSure) void run('forget_wifi', { id });
  }

  return (
    <div className="wifi">
      <div className="wifi-list" inert={about !== undefined}>
        <ul className="wifi-networks" aria-label="Wi-Fi networks">
          {rows.map((row, index) => (
            <NetworkRow
              key={row.id}
              row={row}
              isFirst={index === 0}
              onChoose={(event) => choose(row, event)}
              onLeave={leave}
              onForget={(event) => ask({ about: 'forget', id: row.id }, event)}
            />
          ))}
          {rows.length === 0 && <li className="wifi-none muted">Looking for networks…</li>}
        </ul>
        {!about && failure}
        <div className="wifi-network">
          <button className="entry" onClick={(event) => ask({ about: 'hidden' }, event)}>
            <span className="wifi-signal">
              <Plus aria-hidden />
            </span>
            Hidden network…
          </button>
        </div>
      </div>
      {about && about !== 'forget' && (
        <JoinForm name={subject?.name} failure={failure} onJoin={join} onCancel={cancel} />
      )}
      {about === 'forget' && subject && (
        <div className="wifi-question" role="alertdialog" aria-labelledby="wifi-title">
          <QuestionTitle icon={Trash2} note="Its password and settings will be deleted.">
            Forget <bdi>{subject.name}</bdi>?
          </QuestionTitle>
          <Answers verb="Forget" onAnswer={(isSure) => forget(subject.id, isSure)} />
        </div>
      )}
    </div>
  );
}

interface RowProps {
  row: Row;
  isFirst: boolean;
  onChoose(event: MouseEvent<HTMLElement>): void;
  onLeave(event: MouseEvent<HTMLElement>): void;
  onForget(event: MouseEvent<HTMLElement>): void;
}

function NetworkRow({ row, isFirst, onChoose, onLeave, onForget }: RowProps): ReactNode {
  const { name, security, signalPercent, isSaved, state, isGone } = row;
  const Bars = BARS[Math.floor(signalPercent / 25)] ?? Wifi;
  const status = isGone
    ? 'Out of reach'
    : STATES[state] || (isSaved ? 'Saved' : security === 'other' && 'Needs set-up');
  return (
    <li className="wifi-network" data-link={isGone ? 'gone' : state}>
      <button className="entry" data-autofocus={isFirst || undefined} onClick={onChoose}>
        <span className="wifi-signal">
          <Wifi aria-hidden />
          <Bars aria-label={`Signal ${signalPercent}%`} />
        </span>
        <span className="wifi-text">
          <span className="wifi-name">
            <bdi className="entry-label">{name}</bdi>
            {security !== 'open' && <Lock aria-label="Secured" />}
          </span>
          <span className="wifi-status" data-state={state === 'portal' ? 'degraded' : undefined}>
            {status}
          </span>
        </span>
      </button>
      {state !== 'idle' && (
        <button className="text-button" onClick={onLeave}>
          {state === 'connecting' ? 'Cancel' : 'Disconnect'}
        </button>
      )}
      {isSaved && !isGone && (
        <button className="icon-button" aria-label={`Forget ${name}`} onClick={onForget}>
          <Trash2 aria-hidden />
        </button>
      )}
    </li>
  );
}
