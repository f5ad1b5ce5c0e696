import type { Config } from '../../config/config';
import type { BarConfig } from '../../system/i3/protocol';

/**
 * The theme that the configs call for, or undefined if they leave it to the desktop. Under `system`, the palette must
 * go with colours that the user has set elsewhere.
 */
export function configuredTheme(
  own: Config['bar'],
  bar: BarConfig | undefined,
  foreignColors: boolean,
): string | undefined {
  if (own.theme !== undefined && own.theme !== 'system') return own.theme;
  const background = own.background ?? bar?.colors?.['background'];
  if (background !== undefined) return isLight(background) ? 'light' : 'dark';
  const madeForBlack = foreignColors || Object.keys(bar?.colors ?? {}).length > 0;
  return madeForBlack ? 'dark' : undefined;
}

/** Whether a config sets colours of its own, in options or in markup. */
export function setsColors({ bar, blocks }: Config): boolean {
  return [bar, ...blocks.map((block) => block.options)].some((options) =>
    Object.entries(options).some(
      ([name, value]) =>
        /^color_(good|degraded|bad)$/.test(name) || /<span[^>]*(color|ground)\s*=/.test(String(value)),
    ),
  );
}

export function isLight(hex: string): boolean {
  const channel = (at: number): number => Number.parseInt(hex.slice(at, at + 2), 16);
  return 0.299 * channel(1) + 0.587 * channel(3) + 0.114 * channel(5) > 140;
}
