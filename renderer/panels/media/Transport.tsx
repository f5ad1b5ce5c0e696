import { Pause, Play, SkipBack, SkipForward, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MediaValue } from '../../../collectors/media';

interface Props {
  media: MediaValue;
  /** In a popover, its play button starts with the focus. */
  isMain?: boolean;
  act(name: 'previous' | 'play_pause' | 'next'): void;
}

export function Transport({ media, isMain, act }: Props): ReactNode {
  const isPlaying = media.state === 'playing';
  return (
    <div className="transport">
      <Key label="Previous" icon={SkipBack} isAble={media.canGoPrevious} onPress={() => act('previous')} />
      <Key
        label={isPlaying ? 'Pause' : 'Play'}
        icon={isPlaying ? Pause : Play}
        className="play-button"
        isMain={isMain}
        isAble={media.canPlayPause}
        onPress={() => act('play_pause')}
      />
      <Key label="Next" icon={SkipForward} isAble={media.canGoNext} onPress={() => act('next')} />
    </div>
  );
}

interface KeyProps {
  label: string;
  icon: LucideIcon;
  isAble: boolean;
  className?: string;
  isMain?: boolean;
  onPress(): void;
}

/** Not `disabled`, which would drop the keyboard's focus at the last track. */
function Key({ label, icon: Icon, isAble, className = '', isMain, onPress }: KeyProps): ReactNode {
  return (
    <button
      className={`icon-button ${className}`}
      aria-label={label}
      aria-disabled={!isAble || undefined}
      data-autofocus={isMain || undefined}
      onClick={isAble ? onPress : undefined}
    >
      <Icon aria-hidden />
    </button>
  );
}
