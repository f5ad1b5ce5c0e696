import { readFileSync } from 'node:fs';
import { parseDocument } from '../../config/polybar/document';
import { Problems } from '../../config/problems';

type Keys = Map<string, string>;
export type Sections = Map<string, Keys>;

/** Keys that run or fetch something unasked, or that need the owner's hardware or wallpaper. */
const DROPPED =
  /^(env-.*|pseudo-transparency|ping-interval|api-url|monitor(-.*)?|hwmon-path|zone-type|master-(soundcard|mixer)|(speaker|headphone)-.*)$/;
const ON_INPUT = /^((double-)?click-.*|scroll-.*|menu-.*-exec|exec-if)$/;
const OWN_ACTION = /^(#[\w.-]+|i3wm-\w+|menu-[\w-]+)?$/;
const STAGED: Readonly<Record<string, string>> = {
  battery: 'BAT0',
  adapter: 'AC',
  card: 'intel_backlight',
  'thermal-zone': '0',
};

/** A config and its includes as one list of sections, with no command of its own, and with the staged hardware. */
export function harmlessSections(path: string): Sections {
  const problems = new Problems(path);
  const document = parseDocument(readFileSync(path, 'utf8'), path, { problems, dependsOn() {} });
  problems.conclude();
  const sections: Sections = new Map();
  for (const [name, { entries }] of document) {
    const keys: Keys = new Map();
    for (const [key, { value }] of entries) if (!DROPPED.test(key)) keys.set(key, harmless(name, key, value));
    // It would be started again as soon as it ended.
    if (keys.get('tail') === 'true' && keys.has('exec'))
      keys.set('exec', `${keys.get('exec')}; exec sleep infinity`);
    stageInterface(keys);
    sections.set(name, keys);
  }
  return sections;
}

function harmless(section: string, key: string, value: string): string {
  const word = section.replace(/^module\//, '').replace(/[^\w-]/g, '');
  // Polybar 3.6 can miss the output of a script that ends at once.
  if (key === 'exec' || key.startsWith('hook-')) return `echo ${word}; sleep 0.3`;
  if (ON_INPUT.test(key)) return key !== 'exec-if' && OWN_ACTION.test(value) ? value : 'true';
  if (section.startsWith('module/') && Object.hasOwn(STAGED, key)) return STAGED[key] ?? value;
  if (value.startsWith('${file:')) return word;
  return value.replace(/((?:%\{|[ :])A\d?:)(?:\\:|[^:])*:/g, '$1true:');
}

function stageInterface(keys: Keys): void {
  const named = keys.get('interface') ?? keys.get('interface-type');
  if (named === undefined) return;
  keys.delete('interface-type');
  keys.set('interface', /^(wl|wireless|net1)/.test(named) ? 'wlan0' : 'eth0');
}

/** Spells in polybar 3.6's words what it would otherwise leave out: a text's `label`, and a backlight without RandR. */
export function forOldPolybar(sections: Sections): Sections {
  return new Map(
    Array.from(sections, ([name, written]) => {
      const keys = new Map(written);
      if (keys.get('type') === 'internal/xbacklight')
        keys.set('type', 'internal/backlight').set('card', 'intel_backlight');
      if (keys.get('type') === 'custom/text' && !keys.has('content')) {
        keys.set(
          'content',
          (keys.get('format') ?? '<label>').replace('<label>', () => keys.get('label') ?? ''),
        );
        for (const [key, value] of written)
          if (/^(label|format)-/.test(key)) keys.set(key.replace(/^\w+/, 'content'), value);
      }
      return [name, keys];
    }),
  );
}

export function toIni(sections: Sections): string {
  const lines = Array.from(sections, ([name, keys]) => [
    `[${name}]`,
    ...Array.from(keys, ([key, value]) => `${key} = "${value.replaceAll('\\', '\\\\')}"`),
  ]);
  return `${lines.flat().join('\n')}\n`;
}
