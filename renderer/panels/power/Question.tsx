import type { ReactNode } from 'react';
import type { PowerValue } from '../../../collectors/power';
import { Answers } from '../parts/Answers';

interface Props {
  /** What will happen, such as `Restart`. */
  verb: string;
  inhibitors: PowerValue['inhibitors'];
  onAnswer(isSure: boolean): void;
}

/** Asks before work is lost. */
export function Question({ verb, inhibitors, onAnswer }: Props): ReactNode {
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
      <Answers verb={verb} onAnswer={onAnswer} />
    </div>
  );
}
