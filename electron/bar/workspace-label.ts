import { isIconName } from '../../blocks/icon';
import iconNames from '../../config/icon-names.json' with { type: 'json' };
import { TRAITS } from '../../config/workspace-formats';
import { lookUp } from '../../system/data/look-up';
import { toSpans } from '../../format/pango';
import type { Text } from '../../format/text';
import type { Value } from '../../format/value';
import {
  fillFormat,
  labelSpans,
  lucideIcon,
  PROGRAM_ICONS,
  usesValue,
  withoutMarkup,
  type Values,
} from './label-format';
import type { Settings } from './settings';
import type { Label, WorkspaceView } from './workspace-contract';

const BUTTON_FORMATS = [
  'workspace_format',
  'workspace_format_focused',
  'workspace_format_visible',
  'workspace_format_urgent',
  'workspace_format_empty',
] as const;

type ButtonFormat = (typeof BUTTON_FORMATS)[number];
type Own = Settings['own'];

export interface LabelledWorkspace extends Pick<WorkspaceView, 'name' | 'state' | 'urgent'> {
  /** Its place in the window manager's list, from 1; 0 if it does not exist. */
  position: number;
  /** Its place on this bar, from 1. */
  button: number;
  windowCount: number | undefined;
  /** What it shares with the other workspaces of its output. */
  group: Values;
}

export function groupValues(output: string, isDimmed: boolean, traits: readonly string[] = []): Values {
  return {
    output: { kind: 'text', text: output },
    dimmed: { kind: 'flag', isOn: isDimmed },
    ...Object.fromEntries(
      TRAITS.map((name) => [name, { kind: 'flag', isOn: !isDimmed && traits.includes(name) }]),
    ),
  };
}

export function numberOf(name: string): string | undefined {
  return /^\d+/.exec(name)?.[0];
}

export function showsProgramIcons(own: Own): boolean {
  return own.workspace_icons || BUTTON_FORMATS.some((name) => usesValue(name, own[name], 'icons'));
}

export function listsWindows(own: Own): boolean {
  return own.workspace_tooltip ?? showsProgramIcons(own);
}

/** What a workspace's button shows. */
export function workspaceLabel(workspace: LabelledWorkspace, settings: Settings): Label {
  const { own } = settings;
  const name = strippedName(workspace.name, settings);
  const written = writtenLabel(workspace.name, own.workspace_labels ?? {});
  const formatName = formatsFor(workspace).find((each) => own[each] !== undefined);
  const icons = own.workspace_icons ? PROGRAM_ICONS : [];
  // i3bar strips the number first, and reads what is left as Pango markup.
  if (written === undefined && !formatName)
    return { label: [...toSpans([name], true), ...labelSpans(icons)] };

  const plainName = withoutMarkup(name);
  const values = valuesOf(workspace, plainName);
  const label = written === undefined ? [{ outside: plainName }] : labelText(written, values);
  if (!formatName) return { label: labelSpans([...label, ...icons]) };

  const format = own[formatName] ?? '';
  const text = fillFormat(formatName, format, {
    ...values,
    label: { kind: 'text', text: label },
    icons: { kind: 'text', text: PROGRAM_ICONS },
  });
  const spans = labelSpans(text);
  const iconsFollow = spans.length > 0 && !usesValue(formatName, format, 'icons');
  return { label: iconsFollow ? [...spans, ...labelSpans(icons)] : spans, bare: true };
}

/** The formats that apply, the one that wins first. */
function formatsFor({ state, urgent, windowCount }: LabelledWorkspace): ButtonFormat[] {
  const formats: (ButtonFormat | false)[] = [
    state === 'focused' && 'workspace_format_focused',
    urgent && 'workspace_format_urgent',
    state === 'visible' && 'workspace_format_visible',
    windowCount === 0 && 'workspace_format_empty',
    'workspace_format',
  ];
  return formats.filter((format) => format !== false);
}

function valuesOf(workspace: LabelledWorkspace, shownName: string): Values {
  const { name, position, button, state, urgent, windowCount, group } = workspace;
  const whole = (amount: number): Value => ({ kind: 'number', amount, style: { digits: 0 } });
  return {
    ...group,
    name: { kind: 'text', text: shownName },
    // As i3 has it.
    number: whole(Number(numberOf(name) ?? -1)),
    position: whole(position),
    button: whole(button),
    ...(windowCount !== undefined && { windows: whole(windowCount) }),
    focused: { kind: 'flag', isOn: state === 'focused' },
    visible: { kind: 'flag', isOn: state === 'focused' || state === 'visible' },
    urgent: { kind: 'flag', isOn: urgent },
    empty: { kind: 'flag', isOn: windowCount === 0 },
  };
}

function strippedName(name: string, { own, strip: i3Strip }: Settings): string {
  const strip = own.workspace_strip ?? i3Strip ?? 'none';
  const number = numberOf(name);
  if (number === undefined || strip === 'none') return name;
  return strip === 'name' ? number : name.slice(number.length).replace(/^:/, '').trim() || number;
}

/** By the whole name, else by the number, else by the first pattern that fits. */
function writtenLabel(name: string, labels: Readonly<Record<string, string>>): string | undefined {
  const pattern = Object.keys(labels).find((key) => key !== '*' && key.includes('*') && fits(name, key));
  return [name, numberOf(name), pattern, '*']
    .map((key) => (key === undefined ? undefined : lookUp(labels, key)))
    .find((label) => label !== undefined);
}

/** Each `*` stands for any text. */
function fits(name: string, pattern: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop() ?? '';
  let at = first.length;
  for (const part of parts) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.startsWith(first) && name.slice(at).endsWith(last);
}

function labelText(written: string, values: Values): Text {
  const isIcon = isIconName(written) && ` ${iconNames} `.includes(` ${written} `);
  return isIcon ? lucideIcon(written) : fillFormat('workspace_labels', written, values);
}
