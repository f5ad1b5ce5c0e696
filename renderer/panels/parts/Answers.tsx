import { useEffect, useRef, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';

/** A click that comes sooner after a change of view was aimed at the view before, as the second of a double click is. */
export const FIRST_MOMENT_MS = 700;

interface Props {
  /** What will happen, such as `Restart`. */
  verb: string;
  /** Nothing is lost by it, so it is not drawn in red. */
  isHarmless?: boolean;
  onAnswer(isSure: boolean): void;
}

/**
 * The buttons of an `alertdialog` that asks before work is lost. Neither a double click nor a held key can answer.
 * Lay them out away from the control that asks.
 */
export function Answers({ verb, isHarmless, onAnswer }: Props): ReactNode {
  const cancel = useRef<HTMLButtonElement>(null);
  const confirm = useRef<HTMLButtonElement>(null);
  const [isReady, setReady] = useState(false);
  const wasPressedEarly = useRef(false);
  useEffect(() => {
    cancel.current?.focus();
    // A stray click must not move the focus either.
    const dialog = cancel.current?.closest('[role=alertdialog]');
    const keepFocus = (event: Event): void => event.preventDefault();
    dialog?.addEventListener('mousedown', keepFocus);
    const timer = setTimeout(() => setReady(true), FIRST_MOMENT_MS);
    return () => {
      dialog?.removeEventListener('mousedown', keepFocus);
      clearTimeout(timer);
    };
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.repeat) event.preventDefault();
    else if (event.key.startsWith('Arrow'))
      (event.target === cancel.current ? confirm : cancel).current?.focus();
    else if (event.key === 'Escape') {
      event.preventDefault();
      onAnswer(false);
    }
  }

  const answering = (isSure: boolean): ComponentProps<'button'> => ({
    className: 'answer',
    onKeyDown,
    onPointerDown: () => (wasPressedEarly.current = !isReady),
    // `detail` counts the clicks, and is 0 for a key.
    onClick: ({ detail }) => detail > 1 || (detail === 1 && wasPressedEarly.current) || onAnswer(isSure),
  });

  return (
    <div className="answers">
      <button ref={cancel} {...answering(false)}>
        Cancel
      </button>
      {/* Only a key can bring the focus here, and that is no accident. */}
      <button
        ref={confirm}
        {...answering(true)}
        data-state={isHarmless ? undefined : 'bad'}
        aria-disabled={!isReady}
        onFocus={() => setReady(true)}
      >
        {verb}
      </button>
    </div>
  );
}
