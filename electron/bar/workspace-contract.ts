import type { Span } from '../../format/pango';

export interface WorkspaceView {
  name: string;
  label: Span[];
  /** The whole name without its markup. */
  plainName: string;
  /** `empty` is a persistent workspace that does not exist now. */
  state: 'focused' | 'visible' | 'inactive' | 'empty';
  urgent: boolean;
}

export type TitleView = string;
export type ModeView = Span[];
