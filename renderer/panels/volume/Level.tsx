import { Mic, MicOff, Volume2, VolumeX } from 'lucide-react';
import type { ReactNode } from 'react';
import { percent as spellPercent } from '../../../format/units';
import { Slider } from '../parts/Slider';

const ICONS = { sound: [Volume2, VolumeX], microphone: [Mic, MicOff] } as const;

interface Level {
  percent: number;
  muted: boolean;
}

interface Props {
  kind: keyof typeof ICONS;
  level: Level;
  label: string;
  muteLabel: string;
  device?: string;
  isMain?: boolean;
  onChange(percent: number): void;
  onToggleMute(): void;
}

export function levelFigure({ percent, muted }: Level): string {
  return muted ? 'Muted' : spellPercent(percent);
}

/** A mute button and a slider. */
export function LevelControl({ kind, level, muteLabel, onToggleMute, ...slider }: Props): ReactNode {
  const Icon = ICONS[kind][level.muted ? 1 : 0];
  return (
    <div className="control">
      <button
        className="icon-button"
        aria-label={muteLabel}
        aria-pressed={level.muted}
        onClick={onToggleMute}
      >
        <Icon aria-hidden />
      </button>
      <Slider {...slider} percent={level.percent} dimmed={level.muted} />
    </div>
  );
}

/** The same under a line with a name, a note and the figure. */
export function NamedLevel({
  name,
  note,
  ...control
}: Props & { name: string; note: string | null }): ReactNode {
  return (
    <>
      <div className="item-line">
        <h3 className="item-name">
          <bdi>{name}</bdi>
        </h3>
        <bdi className="item-note">{note}</bdi>
        <span>{levelFigure(control.level)}</span>
      </div>
      <LevelControl {...control} />
    </>
  );
}
