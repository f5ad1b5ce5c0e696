import type { ReactNode } from 'react';

interface Props {
  /** Its accessible name. Put it in a panel's `controls`, or in an `item-line` beside a name. */
  label: string;
  isOn: boolean;
  /** In a popover, it starts with the focus. */
  isMain?: boolean;
  onChange(isOn: boolean): void;
}

export function Switch({ label, isOn, isMain, onChange }: Props): ReactNode {
  return (
    <button
      className="switch"
      role="switch"
      aria-label={label}
      aria-checked={isOn}
      data-autofocus={isMain || undefined}
      onClick={() => onChange(!isOn)}
    />
  );
}
