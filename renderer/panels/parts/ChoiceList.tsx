import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { moveInList } from './list-keys';

export interface Choice<Id> {
  id: Id;
  label: string;
  /** Shown faintly at the right. */
  note?: string;
  isChosen: boolean;
}

interface Props<Id> {
  label: string;
  choices: readonly Choice<Id>[];
  /** A class for each choice, for style sheets. The list gets its plural. */
  kind: string;
  /** In a popover, the chosen one starts with the focus. */
  isMain?: boolean;
  onChoose(id: Id): void;
}

/** Things to choose from, with a tick at those that are chosen. The arrows only move the focus. */
export function ChoiceList<Id extends string | number>({
  label,
  choices,
  kind,
  isMain,
  onChoose,
}: Props<Id>): ReactNode {
  const first = choices.find(({ isChosen }) => isChosen) ?? choices[0];
  return (
    <fieldset className={`choices ${kind}s`} aria-label={label}>
      {choices.map((choice) => (
        <button
          key={choice.id}
          className={`choice ${kind}`}
          aria-pressed={choice.isChosen}
          data-autofocus={(isMain && choice === first) || undefined}
          onKeyDown={moveInList}
          onClick={() => onChoose(choice.id)}
        >
          <Check aria-hidden />
          <bdi className="entry-label">{choice.label}</bdi>
          {choice.note && <bdi className="entry-note">{choice.note}</bdi>}
        </button>
      ))}
    </fieldset>
  );
}
