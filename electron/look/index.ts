import { ownFontOf } from '../../config/config';
import type { DockStore } from '../bar/state';
import { Channel } from '../channel';
import type { Display } from '../display/display';
import type { Launch } from '../launch';
import { allowFontFile } from '../pages';
import { isSwayBar } from '../../system/i3/sway';
import { warn } from '../../system/warn';
import { fontNeedsSchema, type Look, type LookContract } from './contract';
import { followTheme } from './follow-theme';
import { FontList, spaceVariableOf, styleOf } from './fonts/list';
import { FontStacks } from './fonts/stacks';
import { shapeVariablesOf, withOpaqueBackgrounds } from './shape-variables';
import { followUserSheet } from './user-sheet';
import { barFontOf, pangoUnitsOf, variablesOf } from './variables';

/** Keeps every page's theme, variables, fonts and user style sheet current. Resolves to a function that rereads the sheet. */
export async function startLook(
  store: DockStore,
  display: Display,
  { configPath, transparency }: Launch,
): Promise<() => Promise<void>> {
  const fonts = new FontStacks(allowFontFile, warn);
  const listed = new FontList(warn);
  const initial: Look = {
    theme: 'dark',
    composited: false,
    variables: {},
    fontList: [],
    userCss: '',
    ...fonts.state(),
  };
  let change = (patch: Partial<Look>): void => void Object.assign(initial, patch);

  const publish = (): void => {
    const { config, wm, screen } = store.getState();
    const own = ownFontOf(config.bar);
    const fontList = listed.of(own, screen);
    const font = fontList[0] ? styleOf(fontList[0]) : barFontOf(own, wm?.bar);
    const fontFamily = fonts.useBarFont(font ?? {});
    const variables = variablesOf(
      config.bar,
      transparency || isSwayBar(wm?.bar) ? wm?.bar : withOpaqueBackgrounds(wm?.bar),
      font && { ...font, fontFamily },
    );
    change({
      fontList,
      composited: screen.composited,
      variables: {
        ...variables,
        ...shapeVariablesOf(config.bar, wm?.bar),
        ...pangoUnitsOf(screen),
        ...spaceVariableOf(fontList),
      },
      ...fonts.state(),
    });
  };
  store.subscribe((now, before) => {
    if (now.config !== before.config || now.wm?.bar !== before.wm?.bar || now.screen !== before.screen)
      publish();
  });
  publish();
  await followTheme(store, display, (theme) => change({ theme }));
  const rereadSheet = await followUserSheet(configPath, (userCss) => change({ userCss }));

  // Not before the look is whole: a page that is starting could get its bars before it has taken a patch.
  const channel = new Channel<LookContract>('look', initial, fontNeedsSchema, (needs) => {
    fonts.provide({ ...needs, characters: listed.provide(needs.characters) });
    change({ ...fonts.state(), fontList: listed.fonts });
  });
  change = (patch) => channel.publish(patch);
  return rereadSheet;
}
