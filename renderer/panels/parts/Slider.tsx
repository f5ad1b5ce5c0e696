import { useEffect, useState, type CSSProperties, type ReactNode, type WheelEvent } from 'react';

/** How long the thumb stays where the user put it, while the readings catch up. */
const HOLD_MS = 700;
const WHEEL_STEP = 5;

interface SliderProps {
  label: string;
  percent: number;
  /** What it sets. When that changes, the thumb is no longer held where the user put it for the other. */
  device?: string | null;
  min?: number;
  dimmed?: boolean;
  /** In a popover, the arrow keys move it at once. */
  isMain?: boolean;
  onChange(percent: number): void;
}

export function Slider({
  label,
  percent,
  device,
  min = 0,
  dimmed,
  isMain,
  onChange,
}: SliderProps): ReactNode {
  const [held, setHeld] = useState<Pick<SliderProps, 'percent' | 'device'>>();
  useEffect(() => {
    const timer = held && setTimeout(() => setHeld(undefined), HOLD_MS);
    return () => clearTimeout(timer);
  }, [held]);

  const value = held && held.device === device ? held.percent : Math.min(Math.round(percent), 100);
  const move = (wanted: number): void => {
    const next = Math.min(Math.max(wanted, min), 100);
    if (next === value) return;
    setHeld({ percent: next, device });
    onChange(next);
  };
  // In the dashboard, the wheel scrolls the page.
  const onWheel = ({ currentTarget, deltaY }: WheelEvent): void => {
    if (currentTarget.closest('.popover')) move(value - Math.sign(deltaY) * WHEEL_STEP);
  };
  return (
    <input
      className="slider"
      type="range"
      min={min}
      max={100}
      value={value}
      aria-label={label}
      data-autofocus={isMain || undefined}
      data-dimmed={dimmed || undefined}
      style={{ '--level': value / 100 } as CSSProperties}
      onChange={(event) => move(event.currentTarget.valueAsNumber)}
      onWheel={onWheel}
    />
  );
}
