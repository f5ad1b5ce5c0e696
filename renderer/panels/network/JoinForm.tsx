import { Eye, EyeOff, KeyRound } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode, type SubmitEvent } from 'react';
import { QuestionTitle } from './QuestionTitle';

interface Props {
  /** Unset for a hidden network, whose name is asked for. */
  name?: string;
  failure: ReactNode;
  onJoin(name: string, password: string): Promise<unknown>;
  onCancel(): void;
}

const PLAIN = { autoComplete: 'off', spellCheck: false, maxLength: 256 };

/** The password stays in its field until it is sent: React would copy a controlled value into the markup. */
export function JoinForm({ name, failure, onJoin, onCancel }: Props): ReactNode {
  const nameField = useRef<HTMLInputElement>(null);
  const passwordField = useRef<HTMLInputElement>(null);
  const [isShown, setShown] = useState(false);
  const [isBusy, setBusy] = useState(false);
  useEffect(() => (nameField.current ?? passwordField.current)?.focus(), []);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const first = nameField.current ?? passwordField.current;
    if (isBusy || !first?.value) return first?.focus();
    setBusy(true);
    await onJoin(name ?? first.value, passwordField.current?.value ?? '');
    setBusy(false);
    passwordField.current?.focus();
    // A selection of plain text may be offered to other programs.
    if (passwordField.current?.type === 'password') passwordField.current.select();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    onCancel();
  }

  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- Escape, from any of its controls
    <form className="wifi-question" aria-labelledby="wifi-title" onSubmit={submit} onKeyDown={onKeyDown}>
      <QuestionTitle
        icon={KeyRound}
        note={
          name === undefined
            ? 'Its name is not broadcast, so type it exactly.'
            : 'This network needs a password.'
        }
      >
        Join {name === undefined ? 'a hidden network' : <bdi>{name}</bdi>}
      </QuestionTitle>
      {name === undefined && (
        <span className="wifi-field">
          <input
            ref={nameField}
            {...PLAIN}
            aria-label="Network name"
            placeholder="Network name"
            readOnly={isBusy}
          />
        </span>
      )}
      <span className="wifi-field">
        <input
          ref={passwordField}
          {...PLAIN}
          type={isShown ? 'text' : 'password'}
          aria-label="Password"
          placeholder={name === undefined ? 'Password, if it has one' : 'Password'}
          readOnly={isBusy}
        />
        <button
          type="button"
          className="icon-button"
          aria-label="Show the password"
          aria-pressed={isShown}
          onClick={() => setShown(!isShown)}
        >
          {isShown ? <EyeOff aria-hidden /> : <Eye aria-hidden />}
        </button>
      </span>
      {failure}
      <div className="answers">
        <button type="button" className="answer" onClick={onCancel}>
          Cancel
        </button>
        <button type="submit" className="answer" aria-disabled={isBusy}>
          {isBusy ? 'Connecting…' : 'Join'}
        </button>
      </div>
    </form>
  );
}
