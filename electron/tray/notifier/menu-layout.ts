import * as v from 'valibot';
import type { MenuEntry } from '../contract';
import type { IconImage } from '../../../system/icons/contract';
import { imageIcon } from '../../../system/icons/image';
import { MAX_MENU_DEPTH, MAX_MENU_ENTRIES, MAX_MENU_ICON_BYTES } from '../limits';
import { pathText, text } from './properties';

const properties = v.object({
  type: text(),
  label: text(),
  enabled: v.fallback(v.boolean(), true),
  visible: v.fallback(v.boolean(), true),
  'icon-name': pathText,
  'icon-data': v.fallback(v.nullable(v.instance(Buffer<ArrayBufferLike>)), null),
  shortcut: v.fallback(v.array(v.array(text())), []),
  'toggle-type': text(),
  'toggle-state': v.fallback(v.number(), 0),
  'children-display': text(),
});
const node = v.tuple([v.pipe(v.number(), v.integer()), properties, v.array(v.unknown())]);
type EntryProperties = v.InferOutput<typeof properties>;

/** The visible entries of a com.canonical.dbusmenu layout, within the limits on depth and number. */
export async function parseLayout(
  root: unknown,
  findIcon: (name: string) => Promise<IconImage | null>,
): Promise<MenuEntry[]> {
  let entriesLeft = MAX_MENU_ENTRIES;

  async function parseLevel(nodes: unknown[], depth: number): Promise<MenuEntry[]> {
    if (depth > MAX_MENU_DEPTH) return [];
    // A level is counted before those below it, so that a huge submenu cannot cost the menu its Quit.
    const kept = nodes.slice(0, entriesLeft);
    entriesLeft -= kept.length;
    const entries: MenuEntry[] = [];
    for (const unparsed of kept) {
      const parsed = v.safeParse(node, unparsed);
      if (!parsed.success || !parsed.output[1].visible) continue;
      const [id, entry, children] = parsed.output;
      const kind = kindOf(entry, children);
      if (kind === 'separator' && (entries.at(-1)?.kind ?? 'separator') === 'separator') continue;
      const png = entry['icon-data'];
      const state = entry['toggle-state'];
      entries.push({
        id,
        kind,
        // An underscore marks the access key, and two stand for one.
        label: entry.label.replace(/_(.)/g, '$1'),
        shortcut: entry.shortcut[0]?.slice(0, 5).join('+').replace('Control', 'Ctrl') ?? '',
        enabled: entry.enabled,
        checked: state === 0 || state === 1 ? state === 1 : 'mixed',
        icon:
          (await findIcon(entry['icon-name'])) ??
          (png && png.length <= MAX_MENU_ICON_BYTES ? imageIcon(png) : null),
        children: await parseLevel(children, depth + 1),
      });
    }
    return entries.at(-1)?.kind === 'separator' ? entries.slice(0, -1) : entries;
  }

  const parsed = v.safeParse(node, root);
  return parsed.success ? parseLevel(parsed.output[2], 1) : [];
}

function kindOf(entry: EntryProperties, children: unknown[]): MenuEntry['kind'] {
  if (entry.type === 'separator') return 'separator';
  if (entry['children-display'] === 'submenu' || children.length > 0) return 'submenu';
  if (entry['toggle-type'] === 'checkmark') return 'check';
  return entry['toggle-type'] === 'radio' ? 'radio' : 'command';
}
