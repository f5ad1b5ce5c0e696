export interface Look {
  /** A `data-theme` of `renderer/look/themes.css`. */
  theme: string;
  /** CSS variables from i3's `bar {}` block and Lintel's config. */
  variables: Record<string, string>;
  /** The user's `style.css`. */
  userCss: string;
}

export interface LookContract {
  name: 'look';
  state: Look;
  action: never;
}
