import { blockDefaultOptions } from '../../../blocks/common-options';
import { ConfiguredBlock, type BlockConfig } from '../../../blocks/configured-block';
import { withDefaults } from '../../../blocks/options';
import { lookUp } from '../../../system/data/look-up';
import type { Config } from '../../config';
import { quote } from '../../problems';
import type { BarContext } from '../bar-context';
import type { Section } from '../section';
import { readBspwm } from './bspwm';
import { readIpc, readScript, readText } from './custom';
import { readDate } from './date';
import { readAlsa, readBacklight, readBattery, readPulseAudio } from './hardware';
import { space } from './items';
import { readKeyboard } from './keyboard';
import { readLabel, type Source } from './label';
import { readMenu } from './menu';
import { NO_MODULE, type Module } from './module';
import { readMpd } from './mpd';
import { readNetwork } from './network';
import { readCpu, readFilesystems, readMemory, readTemperature } from './system';
import { readI3, readXWindow, readXWorkspaces } from './workspaces';
import { Writer } from './writer';

export type { Module } from './module';

const READERS: Record<string, (source: Source) => Module> = {
  'custom/ipc': readIpc,
  'custom/menu': readMenu,
  'custom/script': readScript,
  'custom/text': readText,
  'internal/alsa': readAlsa,
  'internal/backlight': readBacklight,
  'internal/battery': readBattery,
  'internal/bspwm': readBspwm,
  'internal/cpu': readCpu,
  'internal/date': readDate,
  'internal/fs': readFilesystems,
  'internal/i3': readI3,
  'internal/memory': readMemory,
  'internal/mpd': readMpd,
  'internal/network': readNetwork,
  'internal/pulseaudio': readPulseAudio,
  'internal/temperature': readTemperature,
  // Its name before 3.2.
  'internal/volume': readAlsa,
  'internal/xbacklight': (source) => readBacklight(source, true),
  'internal/xkeyboard': readKeyboard,
  'internal/xwindow': readXWindow,
  'internal/xworkspaces': readXWorkspaces,
};

/** In polybar too, these do nothing unless a format has their tag. */
const DRAWING_KEYS = /^(format|label|ramp|bar|animation|icon|menu)(-|$)/;

export function readModule(name: string, section: Section, bar: BarContext): Module {
  const type = section.text('type') ?? '';
  const leaveOut = (reason: string): Module => {
    section.ignore(/./);
    section.warn('type', `the module ${name} is left out: ${reason}`);
    return NO_MODULE;
  };
  const read = lookUp(READERS, type);
  if (!read) return leaveOut(type ? `its type ${quote(type)} is not supported` : 'it has no type');
  const module = read({ name, section, bar, variables: new Map() });
  section.ignore(module === NO_MODULE ? /./ : DRAWING_KEYS);
  const [fault] = module.blocks.flatMap(faultsOf);
  return fault === undefined ? module : leaveOut(fault);
}

/** A format can be beyond the limits of a template. */
function faultsOf(block: BlockConfig): string[] {
  const { compiled } = new ConfiguredBlock('', block, withDefaults(blockDefaultOptions, {}));
  return compiled.faults.map(({ error }) => `its format ${error.message}`);
}

/** What stands between two modules: their margins, and the separator between those. */
export function readSeparator(section: Section, bar: BarContext): Config['bar'] {
  const both = section.length('module-margin');
  const [left, right] = ['left', 'right'].map((side) =>
    space(section.length(`module-margin-${side}`) ?? both),
  );
  const separator = readLabel({ name: '', section, bar }, 'separator').items;
  return {
    separator_format: new Writer(bar, () => undefined).write([
      ...(right ?? []),
      ...separator,
      ...(left ?? []),
    ]),
  };
}
