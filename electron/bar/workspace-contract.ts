import type { Span } from '../../format/pango';

/** A span that may stand for a picture in place of its text. */
export interface LabelSpan extends Span {
  /** The name of a Lucide icon. */
  icon?: string;
  /** The icons of the workspace's programs, or the title's icon. */
  programs?: true;
}

/** What a workspace button or the mode shows. */
export interface Label {
  label: LabelSpan[];
  /** The user's format makes all of its look. */
  bare?: true;
}

export interface WorkspaceView extends Label {
  name: string;
  /** Set if the workspace exists. */
  id?: number;
  /** The whole name without its markup. */
  plainName: string;
  /** `empty` has no window, or is a persistent workspace that does not exist now. */
  state: 'focused' | 'visible' | 'inactive' | 'empty';
  urgent: boolean;
  /** What stands beside the button. */
  before?: Span[];
  after?: Span[];
  /** Hovering lists its windows. */
  listsWindows?: true;
}

export interface TitleView extends Label {
  /** The window whose icon is shown. */
  window?: number;
}

export type ModeView = Label;
