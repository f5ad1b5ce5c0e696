import { crc32 } from 'node:zlib';
import type { IconImage } from '../../system/icons/contract';
import type { PlacedWindow } from '../window-manager/window-manager';

export interface Program {
  /** Equal for the windows of one program. */
  key: string;
  icon: (IconImage & { id: string }) | undefined;
}

export interface ProgramsListener {
  changed(): void;
  /** A window may have moved without an event from the window manager. */
  moved(): void;
}

/** Keeps the program and icon of each window. */
export interface ProgramSource {
  /** Unknown until it has first been read. */
  of(window: number): Program | undefined;
  /** Sets the windows that are followed, and the size of their icons. */
  follow(windows: readonly PlacedWindow[], sizePx: number): void;
  close(): void;
}

/** An image that is not installed is the window's own, and the windows of one program may each have another. */
export function programOf(className: string, image: IconImage | null, isInstalled: boolean): Program {
  const icon = image ? { ...image, id: `${crc32(image.url)}-${image.url.length}` } : undefined;
  return { key: icon && (isInstalled || className === '') ? icon.id : `class ${className}`, icon };
}
