import { ownFontOf } from '../../config/config';
import { BASE_DPI } from '../display/display';
import type { BarContract } from './contract';
import { barOutputs, monitorsOf, namesForBlocks, overlapsAnother, trayOutput } from './outputs';
import { settingsOf, type Settings } from './settings';
import type { DockState } from './state';
import { modeView, titleView } from './title';
import { isSpared, isVisible } from './visibility';
import { planBar, type BarPlan } from './plan';
import { buttonWorkspaces, workspaceViews, type ButtonWorkspace } from './workspaces';

export interface Layout {
  settings: Settings;
  visible: boolean;
  plans: BarPlan[];
  workspaces: ButtonWorkspace[];
  areWorkspacesFixed: boolean | undefined;
  page: BarContract['state'];
}

/** Works out, from the state, which bars there are and what they show besides the blocks. */
export function layoutOf(state: DockState, earlier: readonly BarPlan[] = []): Layout {
  const { config, wm, screen } = state;
  const settings = settingsOf(config, wm?.bar);
  const all = monitorsOf(state);
  const [wanted, fallbacks] = [barOutputs(all, settings.outputs), settings.own.fallback_outputs];
  const outputs = wanted.length === 0 && fallbacks.length > 0 ? barOutputs(all, fallbacks) : wanted;
  const plans = outputs.map((output) =>
    planBar(
      {
        output,
        edge: settings.edge,
        layer: layerOf(settings),
        composited: screen.composited,
        screenHeight: screen.height,
        overlaps: overlapsAnother(output, all),
        isSpared: isSpared(output.name, settings, wm, state),
      },
      earlier,
    ),
  );
  const tray = trayOutput(outputs, settings.trayOutputs);
  const workspaces = wm ? buttonWorkspaces(wm, state.listedWorkspaces) : [];

  return {
    settings,
    plans,
    workspaces,
    areWorkspacesFixed: wm?.areWorkspacesFixed,
    visible: isVisible(settings, wm, state),
    page: {
      bars: plans.map(({ name, output, edge }) => ({
        name,
        edge,
        output: output.name,
        outputNames: namesForBlocks(output, all),
        outputHeight: output.rect.height,
        focused: output.name === wm?.focusedOutput,
        workspaces: wm ? workspaceViews(workspaces, output.name, settings, wm) : [],
        title: titleView(state, output.name, settings),
        hasTray: output === tray,
      })),
      mode: modeView(state, settings),
      stale: wm?.stale ?? false,
      dashboardButton: settings.own.dashboard_button,
      style: settings.own.style,
      lists: { left: settings.own.left, center: settings.own.center, right: settings.own.right },
      fixedCenter: settings.own.fixed_center,
      separatorSymbol: wm?.bar?.separator_symbol,
      scale: screen.scale,
      fontScale: fontScaleOf(state),
    },
  };
}

function layerOf({ mode, own }: Settings): BarPlan['layer'] {
  if (mode !== 'dock') return 'above';
  return own.reserve ? 'docked' : own.above ? 'above' : 'below';
}

/** Under i3bar a size in points follows the dpi exactly, and a size in pixels not at all. Lintel's own never shrinks. */
function fontScaleOf({ config, wm, screen }: DockState): number {
  const own = ownFontOf(config.bar);
  if (own) return own.patterns ? 1 : Math.max(screen.dpi / BASE_DPI, 1) / screen.scale;
  const isInPixels = /^-|\dpx\s*$/.test(wm?.bar?.font ?? '');
  return (isInPixels ? 1 : screen.dpi / BASE_DPI) / screen.scale;
}
