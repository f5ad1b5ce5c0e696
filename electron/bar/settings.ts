import { withDefaults, type Options } from '../../blocks/options';
import { barOptions } from '../../config/bar-options';
import type { Config } from '../../config/config';
import type { BarConfig } from '../../system/i3/protocol';
import type { Edge } from '../context';

/** How the dock behaves: Lintel's config first, then i3's `bar {}` block, then the defaults. */
export interface Settings {
  own: Options<typeof barOptions>;
  edge: Edge;
  mode: 'dock' | 'hide' | 'invisible';
  /** i3's `hidden_state show`. */
  pinned: boolean;
  modifierMask: number;
  /** Empty for all. */
  outputs: readonly string[];
  /** In order of preference; empty for the primary or first. */
  trayOutputs: readonly string[];
  workspaceButtons: boolean;
  strip: 'numbers' | 'name' | undefined;
  modeIndicator: boolean;
  bindings: NonNullable<BarConfig['bindings']>;
}

const MOD4_MASK = 64;

export function settingsOf(config: Config, bar: BarConfig | undefined): Settings {
  const own = withDefaults(barOptions, {
    ...(bar?.mode === 'overlay' && { reserve: false, above: true }),
    ...(bar?.wrap_scroll && { workspace_scroll_wrap: true }),
    ...config.bar,
  });
  return {
    own,
    edge: own.position ?? bar?.position ?? 'top',
    mode: own.mode ?? (bar?.mode === 'overlay' ? undefined : bar?.mode) ?? 'dock',
    pinned: bar?.hidden_state === 'show',
    modifierMask: bar?.modifier ?? MOD4_MASK,
    outputs: own.outputs ?? bar?.outputs ?? [],
    trayOutputs: own.tray_output === undefined ? (bar?.tray_outputs ?? []) : [own.tray_output],
    workspaceButtons: own.workspace_buttons ?? bar?.workspace_buttons ?? true,
    strip: bar?.strip_workspace_numbers ? 'numbers' : bar?.strip_workspace_name ? 'name' : undefined,
    modeIndicator: bar?.binding_mode_indicator ?? true,
    bindings: bar?.bindings ?? [],
  };
}
