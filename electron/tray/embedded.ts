import type { EmbedRoom, TrayState } from './contract';

export interface EmbedPlace extends EmbedRoom {
  barWindow: number;
}

export interface EmbeddedTrayListener {
  counted(iconCount: number): void;
  pictured(picture: TrayState['embeddedPicture']): void;
  /** Another tray has taken over. GTK's icons move to it only once this one is closed. */
  replaced(): void;
  warn(message: unknown): void;
}

/** Icons that are windows of other programs, laid over a bar. */
export interface EmbeddedTray {
  /** `undefined` takes the icons out of the bar. Resolves once they have moved. */
  moveTo(place: EmbedPlace | undefined): Promise<void>;
  close(): void;
}
