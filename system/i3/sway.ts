import type { BarConfig, Container } from './protocol';

const STOCK_FONT = 'monospace 10';
const STOCK_COLORS: Record<string, string> = {
  background: '000000',
  statusline: 'ffffff',
  separator: '666666',
  focused_workspace_border: '4c7899',
  focused_workspace_bg: '285577',
  focused_workspace_text: 'ffffff',
  active_workspace_border: '333333',
  active_workspace_bg: '5f676a',
  active_workspace_text: 'ffffff',
  inactive_workspace_border: '333333',
  inactive_workspace_bg: '222222',
  inactive_workspace_text: '888888',
  urgent_workspace_border: '2f343a',
  urgent_workspace_bg: '900000',
  urgent_workspace_text: 'ffffff',
};

/** Only sway gives a bar `gaps`. */
export function isSwayBar(bar: BarConfig | undefined): boolean {
  return bar?.gaps !== undefined;
}

/** sway also reports what the user has not set, which would hide Lintel's theme. This leaves that out, as i3 does. */
export function asI3Bar(bar: BarConfig): BarConfig {
  if (!isSwayBar(bar)) return bar;
  const { colors = {}, font = STOCK_FONT } = bar;
  const unsetColor = (name: string): string | undefined =>
    name in STOCK_COLORS
      ? `#${STOCK_COLORS[name]}ff`
      : colors[name.replace(/^focused_/, '').replace(/^binding_mode/, 'urgent_workspace')];
  return {
    ...bar,
    status_command: bar.status_command ?? undefined,
    font: font === STOCK_FONT ? undefined : `pango:${font.replace(/^pango:/, '')}`,
    colors: Object.fromEntries(
      Object.entries(colors).filter(
        ([name, color]) => color.toLowerCase() !== unsetColor(name)?.toLowerCase(),
      ),
    ),
  };
}

export function isWindow({ window, app_id }: Container): boolean {
  return Boolean(window) || app_id !== undefined;
}

/** The two halves of `WM_CLASS`. A Wayland window's `app_id` stands for both. */
export function namesOf({ window_properties: names, app_id }: Container): {
  class?: string;
  instance?: string;
} {
  return { class: names?.class ?? app_id ?? undefined, instance: names?.instance ?? app_id ?? undefined };
}
