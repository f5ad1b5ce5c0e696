import { array, number, optional, strictObject, string, type InferOutput } from 'valibot';
import type { Glyph } from '../../system/fonts/freetype';

/** What a list of families comes to on this machine. */
export interface FontStack {
  /** A CSS `font-family` that Chromium can follow. */
  families: string;
  /** Of the powerline separators shown so far, those at which its fonts have an unrelated icon. */
  iconsAtSeparators: string;
}

export interface Fonts {
  /** By the CSS `font-family` that the user wrote. */
  stacks: Record<string, FontStack>;
  barStack: FontStack;
  /** The `@font-face` rules of the stacks' fallback families. */
  fallbackCss: string;
}

/** One of the `fonts` option. Lengths are the page's pixels. */
export interface ListedFont {
  family: string;
  size: number;
  weight: number;
  italic: boolean;
  /** In percent. */
  stretch: number;
  /** How far its text is moved down. */
  offset: number;
  /** The code points that it has, in rising order. */
  ranges: [first: number, last: number][];
  /** The width of a space, which polybar rounds to whole pixels. */
  space?: number;
  /** What Chromium cannot draw, as far as it has been shown: all of a bitmap font, and the width of invisible characters. */
  glyphs: Record<string, Glyph>;
  /** The size in the glyphs' own pixels. */
  pixels: number;
  /** Only for a bitmap font, whose `family` is a stand-in: how far the middle of its line lies above the baseline. */
  bitmapMiddle?: number;
}

export interface Look extends Fonts {
  fontList: ListedFont[];
  /** A `data-theme` of `renderer/look/themes.css`. */
  theme: string;
  /** Whether a compositor runs. */
  composited: boolean;
  /** CSS variables from i3's `bar {}` block and Lintel's config. */
  variables: Record<string, string>;
  /** The user's `style.css`. */
  userCss: string;
}

/** What a page has begun to show. What a variant leaves out is as in the bar's font. */
export const fontNeedsSchema = strictObject({
  familyLists: array(string()),
  variants: array(
    strictObject({ weight: optional(number()), style: optional(string()), stretch: optional(string()) }),
  ),
  characters: string(),
});

export type FontNeeds = InferOutput<typeof fontNeedsSchema>;

export interface LookContract {
  name: 'look';
  state: Look;
  action: FontNeeds;
}
