import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { PowerValue } from '../../../collectors/power';

interface Props {
  /** What will happen, such as `Restart`. */
  verb: string;
  inhibitors: PowerValue['inhibitors'];
  onAnswer(isSure: boolean): void;
}

/** Asks before work is lost. Neither a double click nor a held Enter on the menu's entry can answer yes. */
export function Question({ verb, inhibitors, onAnswer }: Props): ReactNode {
  const cancel = useRef<HTMLButtonElement>(null);
  const confirm = useRef<HTMLButtonElement>(null);
  useEffect(() => cancel.current?.focus(), []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.repeat) event.preventDefault();
    else if (event.key.startsWith('Arrow'))
      (event.target === cancel.current ? confirm : cancel).current?.focus();
    else if (event.key === 'Escape') {
      event.preventDefault();
      onAnswer(false);
    }
  }

  return (
    <div
      className="question"
      role="alertdialog"
      aria-labelledby="question-title"
      aria-describedby="question-text"
    >
      <h3 id="question-title" className="item-name">
        {verb} now?
      </h3>
      <div id="question-text" className="panel-item">
        <p className="muted">All programs will close, and unsaved work will be lost.</p>
        {inhibitors.map(({ program, reason }, index) => (
          <p key={index} className="inhibitor" data-state="degraded">
            <bdi>{program}</bdi> is busy: <bdi>{reason}</bdi>
          </p>
        ))}
      </div>
      <div className="answers">
        <button
          ref={cancel}
          className="answer"
          onKeyDown={onKeyDown}
          onClick={({ detail }) => detail > 1 || onAnswer(false)}
        >
          Cancel
        </button>
        <button
          ref={confirm}
          className="answer"
          data-state="bad"
          onKeyDown={onKeyDown}
          onClick={({ detail }) => detail > 1 || onAnswer(true)}
        >
          {verb}
        </button>
      </div>
    </div>
  );
}
