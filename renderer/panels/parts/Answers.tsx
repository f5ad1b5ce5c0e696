import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';

interface Props {
  /** What will happen, such as `Restart`. */
  verb: string;
  onAnswer(isSure: boolean): void;
}

/** The buttons of a question before work is lost. Neither a double click nor a held Enter can answer yes. */
export function Answers({ verb, onAnswer }: Props): ReactNode {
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
  );
}
