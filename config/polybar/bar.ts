import { faultOfBarButtons } from '../bar-buttons';
import type { Config } from '../config';
import type { BarContext } from './bar-context';
import { readSeparator } from './modules';
import { readButtons } from './modules/module';
import type { Section } from './section';
import { readShape } from './shape';

/** What polybar needs to get along with X and the window manager, and Lintel does without being told. */
const NEEDLESS_IN_BAR = [
  'wm-name',
  'enable-struts',
  'double-click-interval',
  /^cursor-(click|scroll)$/,
  'monitor-strict',
];
const NEEDLESS_IN_SETTINGS = ['screenchange-reload', 'pseudo-transparency', /^(throttle|format)-/];
const NEXT_WORKSPACE = /^(i3wm-wsnext|bspwm-desknext|#[^.]+\.next)$/;
const PREVIOUS_WORKSPACE = /^(i3wm-wsprev|bspwm-deskprev|#[^.]+\.prev)$/;

/** The options of a `[bar/NAME]`, but for its modules and its tray. */
export function readBar(context: BarContext): Config['bar'] {
  const { section, settings, fonts, scale } = context;
  section.ignore(...NEEDLESS_IN_BAR);
  settings.ignore(...NEEDLESS_IN_SETTINGS);
  for (const part of ['foreground', 'overline', 'underline', 'border'])
    settings.choice(`compositing-${part}`, ['over', 'source']);
  if ((section.number('dim-value') ?? 1) !== 1) section.warn('dim-value', 'dim-value is not supported');
  const shell = process.env['POLYBAR_SHELL'];
  return {
    ...readShape(context),
    ...readMonitor(section),
    fonts,
    fonts_dpi: scale.dpi,
    ...readSeparator(section, context),
    dashboard_button: false,
    ...(shell && { shell }),
    ...(section.flag('enable-ipc') && { polybar_ipc: true }),
    // Lintel's own key, which polybar passes over.
    ...(settings.flag('keep-history') === false && { keep_history: false }),
  };
}

/** A fallback for a launch script's `$MONITOR` is only the monitor that polybar needs one of. */
function readMonitor(section: Section): Config['bar'] {
  const [monitor, fallback] = ['monitor', 'monitor-fallback'].map((key) => section.certainText(key)?.trim());
  const isExact = section.flag('monitor-exact') ?? true;
  // Drivers differ in whether they write `HDMI-1` or `HDMI1`.
  const spellings = (name: string): string[] =>
    isExact ? [name] : [...new Set([name, name.replaceAll('-', ''), name.replace(/(?<=[a-z])(?=\d)/i, '-')])];
  if (!monitor) return {};
  return { outputs: spellings(monitor), ...(fallback && { fallback_outputs: spellings(fallback) }) };
}

/** What the mouse does on the bar itself. `switchers` are the names of the modules that show workspaces. */
export function readBarClicks(context: BarContext, switchers: readonly string[]): Config['bar'] {
  const { section } = context;
  const buttons = readButtons({ name: '', section, bar: context });
  const stepOf = (key: string): number => {
    const command = section.text(key)?.trim() ?? '';
    if (command.startsWith('#') && !switchers.some((name) => command.startsWith(`#${name}.`))) return 0;
    return Number(NEXT_WORKSPACE.test(command)) - Number(PREVIOUS_WORKSPACE.test(command));
  };
  const [up, down] = [stepOf('scroll-up'), stepOf('scroll-down')];
  if (up !== 0) delete buttons['scroll_up'];
  if (down !== 0) delete buttons['scroll_down'];
  for (const [button, binding] of Object.entries(buttons)) {
    if (faultOfBarButtons({ [button]: binding }) === undefined) continue;
    delete buttons[button];
    section.warn('', `the bar's action for ${button.replace('_', ' ')} is not supported`);
  }
  return {
    ...((up || down) && { workspace_scroll: 'bar', workspace_scroll_reverse: (up || -down) > 0 }),
    ...(Object.keys(buttons).length > 0 && { buttons }),
  };
}
