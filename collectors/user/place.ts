import { basename, dirname, relative } from 'node:path';

const FRAME = /^\s+at (?:.*?\()?(\/.+?):(\d+):\d+\)?$/gm;

export interface Frame {
  file: string;
  line: string | number;
}

/** The files and lines of a stack trace that are the user's own, innermost first. */
export function ownFrames(stack: string, isOwn: (file: string) => boolean): Frame[] {
  return Array.from(stack.matchAll(FRAME), ([, file = '', line = '']) => ({ file, line })).filter(
    ({ file }) => isOwn(file),
  );
}

/** `weather.ts:12`, as seen from the block's folder; the block's file alone where the line is not known. */
export function placeOf(blockPath: string, frame?: Frame): string {
  return frame ? `${relative(dirname(blockPath), frame.file)}:${frame.line}` : basename(blockPath);
}
