import { useEffect, useState, type ReactNode } from 'react';
import { preparePopup } from './blank-window';
import { Floating } from './Floating';
import { followHover, type Hover } from './hover';
import { useOpenPopups } from './stores';

/**
 * Shows the `data-tooltip` of the element in `root` that the pointer rests on, and gets a window ready when the
 * pointer reaches one that opens a popup. There is no window otherwise.
 */
export function Tooltips({ root }: { root: HTMLElement }): ReactNode {
  const [hover, setHover] = useState<Hover>();
  const [dismissed, setDismissed] = useState(0);
  const hasPopup = useOpenPopups(({ count }) => count > 0);
  // After a dismissal it starts afresh, so that the next change of text does not bring the tooltip back.
  useEffect(() => (hasPopup ? undefined : followHover(root, setHover)), [root, hasPopup, dismissed]);
  useEffect(() => {
    const onOver = ({ target }: Event): void => {
      if ((target as Element).closest('[aria-expanded="false"]')) preparePopup();
    };
    root.addEventListener('mouseover', onOver);
    return () => root.removeEventListener('mouseover', onOver);
  }, [root]);

  return (
    hover && (
      <Floating
        kind="tooltip"
        role="tooltip"
        anchor={hover.anchor}
        onDismiss={() => setDismissed(dismissed + 1)}
      >
        <div className="tooltip-text" dir="auto">
          {hover.text}
        </div>
      </Floating>
    )
  );
}
