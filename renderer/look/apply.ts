import inter from '@fontsource-variable/inter/wght.css?inline';
import type { Look, LookContract } from '../../electron/look/contract';
import { connect } from '../connect';
import base from './base.css?inline';
import themes from './themes.css?inline';

export const { useStore: useLook } = connect<LookContract>('look');

/** Styles a document with the theme, then `sheets`, then the user's sheet, and keeps it current until told to stop. */
export function applyLook(document: Document, sheets: readonly string[]): () => void {
  // A sheet can be adopted only by the document of the window that made it.
  const { CSSStyleSheet } = document.defaultView ?? window;
  const [builtIn, settings, user] = [new CSSStyleSheet(), new CSSStyleSheet(), new CSSStyleSheet()];
  // In a layer, so that any rule of the user's wins, however plain its selector.
  builtIn.replaceSync(`${inter} @layer lintel { ${[themes, base, ...sheets].join('\n')} }`);
  document.adoptedStyleSheets = [builtIn, settings, user];

  const apply = ({ theme, variables, userCss }: Look): void => {
    document.documentElement.dataset['theme'] = theme;
    settings.replaceSync(':root {}');
    const { style } = settings.cssRules[0] as CSSStyleRule;
    for (const [name, value] of Object.entries(variables)) style.setProperty(name, value);
    user.replaceSync(userCss);
  };
  apply(useLook.getState());
  return useLook.subscribe(apply);
}
