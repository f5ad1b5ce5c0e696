import { useImperativeHandle, useState, type ReactNode, type Ref } from 'react';
import type { ProcessDetails } from '../../../collectors/processes/details';
import type { SignalRequest } from '../../../collectors/processes/signal';
import type { Reading } from '../../../collectors/reading';
import { valueOf } from '../../../system/data/value-of';
import type { Chosen } from '../../../history/programs/table';
import { Answers } from '../parts/Answers';

type Signal = SignalRequest['signal'];

const WORDS: Record<Signal, { verb: string; warning: string; done: string }> = {
  SIGTERM: { verb: 'End', warning: 'It gets SIGTERM, and can clean up.', done: 'It was asked to end.' },
  SIGKILL: { verb: 'Kill', warning: 'It gets SIGKILL. Unsaved work is lost.', done: 'It was killed.' },
};

export interface DetailsHandle {
  askToSend(signal: Signal): void;
}

interface Props {
  ref: Ref<DetailsHandle>;
  /** Unset once it has ended. */
  chosen: Chosen | undefined;
  details: Reading<ProcessDetails> | undefined;
  signal(request: SignalRequest): Promise<{ failure?: string }>;
  /** The question has gone, and the focus with it. */
  onAnswered(): void;
}

/** The chosen row's command line and user, and the means to end it. Give each row an instance of its own. */
export function Details({ ref, chosen, details, signal, onAnswered }: Props): ReactNode {
  // It keeps the processes that it names, whatever the next scan finds.
  const [question, setQuestion] = useState<Chosen & { signal: Signal }>();
  const [outcome, setOutcome] = useState<{ text: string; isFailure: boolean }>();
  const [name, setName] = useState(chosen?.name);
  if (chosen && chosen.name !== name) setName(chosen.name);

  const count = chosen?.processes.length ?? 0;
  const canEnd = chosen && count > 0 && !chosen.isOfKernel;
  const askToSend = (wanted: Signal): void => {
    if (!canEnd) return;
    setOutcome(undefined);
    setQuestion({ ...chosen, signal: wanted });
  };
  useImperativeHandle(ref, () => ({ askToSend }));

  if (question) {
    const { processes, isPart } = question;
    const several = isPart ? `the ${processes.length} matching` : `all ${processes.length}`;
    const { verb, warning, done } = WORDS[question.signal];
    const answer = async (isSure: boolean): Promise<void> => {
      setQuestion(undefined);
      onAnswered();
      if (!isSure) return;
      const { failure } = await signal({ signal: question.signal, processes });
      setOutcome({ text: failure ?? done, isFailure: failure !== undefined });
    };
    return (
      <div className="process-details" role="alertdialog" aria-labelledby="asked" aria-describedby="warned">
        <h3 id="asked" className="item-name">
          {verb} {processes.length > 1 && `${several} processes of `}
          <bdi>{question.name}</bdi>
          {processes.length === 1 && `, PID ${processes[0]?.pid}`}?
        </h3>
        <p id="warned" className="process-note">
          {warning}
        </p>
        <Answers verb={verb} onAnswer={answer} />
      </div>
    );
  }

  const { user, commandLine } = valueOf(details) ?? {};
  const facts = [count > 1 ? `${count} processes` : count > 0 && `PID ${chosen?.processes[0]?.pid}`, user];
  const problem = details?.status === 'ok' ? undefined : details?.reason;
  const ended = chosen ? (chosen.note ?? 'This is the work of processes that have ended.') : 'It has ended.';
  const note = count > 0 || outcome?.isFailure ? (outcome?.text ?? problem) : ended;
  return (
    <section className="process-details" aria-label="Chosen process">
      <div className="item-line">
        <h3 className="item-name">
          <bdi>{name}</bdi>
        </h3>
        <bdi className="item-note">{facts.filter(Boolean).join(' · ')}</bdi>
      </div>
      {note === undefined ? (
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, by keyboard too
        <p className="process-note process-command" tabIndex={0}>
          {chosen?.isOfKernel ? 'The kernel’s own threads cannot be ended.' : commandLine}
        </p>
      ) : (
        <output className="process-note" data-failure={outcome?.isFailure || undefined}>
          {note}
        </output>
      )}
      {canEnd && (
        <div className="answers">
          <button className="answer" aria-keyshortcuts="Delete" onClick={() => askToSend('SIGTERM')}>
            End…
          </button>
          <button className="answer" aria-keyshortcuts="Shift+Delete" onClick={() => askToSend('SIGKILL')}>
            Kill…
          </button>
        </div>
      )}
    </section>
  );
}
