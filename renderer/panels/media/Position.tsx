import { useEffect, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { lookUp } from '../../../system/data/look-up';
import { clockDuration } from '../../../format/units';

/** How long the thumb stays where the user put it, while the player catches up. */
const HOLD_MS = 700;
const STEP_SECONDS = 5;
const KEY_STEPS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

interface Props {
  seconds: number;
  lengthSeconds: number;
  canSeek: boolean;
  onSeek(seconds: number): void;
}

/** Unlike a volume slider, it acts only when it is let go: each seek may make a player fetch data. */
export function Position({ seconds, lengthSeconds, canSeek, onSeek }: Props): ReactNode {
  const [held, setHeld] = useState<number>();
  const [isDragged, setDragged] = useState(false);
  useEffect(() => {
    const timer = held === undefined || isDragged ? undefined : setTimeout(() => setHeld(undefined), HOLD_MS);
    return () => clearTimeout(timer);
  }, [held, isDragged]);

  const end = Math.max(Math.floor(lengthSeconds), 1);
  const value = Math.min(held ?? Math.floor(seconds), end);
  const move = (wanted: number): void => {
    const next = Math.min(Math.max(wanted, 0), end);
    if (!canSeek || next === value) return;
    setHeld(next);
    if (!isDragged) onSeek(next);
  };
  const letGo = (): void => {
    if (isDragged && held !== undefined) onSeek(held);
    setDragged(false);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const steps = lookUp(KEY_STEPS, event.key);
    if (steps === undefined) return;
    event.preventDefault();
    move(value + steps * STEP_SECONDS);
  };
  return (
    <div className="position">
      <input
        className="slider"
        type="range"
        max={end}
        value={value}
        disabled={!canSeek}
        aria-label="Position"
        aria-valuetext={`${clockDuration(value)} of ${clockDuration(lengthSeconds)}`}
        style={{ '--level': value / end } as CSSProperties}
        onChange={(event) => move(event.currentTarget.valueAsNumber)}
        onPointerDown={() => setDragged(true)}
        onPointerUp={letGo}
        onPointerCancel={letGo}
        onKeyDown={onKeyDown}
        onWheel={({ deltaY }) => move(value - Math.sign(deltaY) * STEP_SECONDS)}
      />
      <div className="item-details">
        <span className="elapsed">{clockDuration(value)}</span>
        <span>{clockDuration(lengthSeconds)}</span>
      </div>
    </div>
  );
}
