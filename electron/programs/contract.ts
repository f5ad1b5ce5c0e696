import * as v from 'valibot';
import type { IconImage } from '../../system/icons/contract';

/** The id of an image in the state. It is empty for a program without an icon. */
export type IconId = string;

export interface WorkspacePrograms {
  icons: IconId[];
  /** How many further programs there are. */
  more: number;
}

export interface WindowList {
  workspace: number;
  windows: { id: number; title: string; icon: IconId }[];
  more: number;
}

export const programsActionSchema = v.variant('type', [
  /** How wide the page draws an icon, in X pixels. */
  v.strictObject({
    type: v.literal('measured'),
    sizePx: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(4096)),
  }),
  /** The workspace whose windows the page lists, if any. */
  v.strictObject({ type: v.literal('list'), workspace: v.optional(v.number()) }),
]);

export type ProgramsAction = v.InferOutput<typeof programsActionSchema>;

/** Workspaces and windows go by their ids. Each is a field of its own, so that an image is sent once. */
export interface ProgramsContract {
  name: 'programs';
  state: {
    [id: `workspace:${number}`]: WorkspacePrograms | undefined;
    [id: `window:${number}`]: IconId | undefined;
    [id: `icon:${string}`]: IconImage | undefined;
    /** Titles are sent only while they are shown. */
    list?: WindowList;
  };
  action: ProgramsAction;
}
